import { laneOf } from "./lanes.js";

const EDGE_PIXELS = 6;
const SLACK_PIXELS = 4;

/** @param {Plot} plot @param {MouseEvent} pointer */
function secondsAt(plot, pointer) {
  return plot.posToVal(pointer.clientX - plot.over.getBoundingClientRect().left, "x");
}

/**
 * Follows one drag to its end.
 * @param {Plot} plot @param {PointerEvent} down
 * @param {(seconds: number) => void} onMove @param {() => void} [onDrop] called only after a move
 */
function follow(plot, down, onMove, onDrop) {
  const dragging = new AbortController();
  const options = { signal: dragging.signal };
  let moved = false;
  plot.over.setPointerCapture(down.pointerId);
  plot.over.addEventListener(
    "pointermove",
    (pointer) => {
      moved ||= Math.abs(pointer.clientX - down.clientX) > SLACK_PIXELS;
      if (moved) {
        onMove(secondsAt(plot, pointer));
      }
    },
    options,
  );
  plot.over.addEventListener("pointerup", () => moved && onDrop?.(), options);
  plot.over.addEventListener("pointerup", () => dragging.abort(), options);
  plot.over.addEventListener("pointercancel", () => dragging.abort(), options);
}

/**
 * Lets a mouse or a finger move through the night, choose and move events, and mark a stretch.
 * @param {import("./lanes.js").Lanes} lanes
 * @param {{centre(seconds: number): void, choose(event: Mark | null, stretch: Span | null): void,
 *   replace(before: Mark, after: Mark): void}} viewer
 */
export function attachPointer(lanes, viewer) {
  const { overview, scene } = lanes;
  overview.over.addEventListener("pointerdown", (down) => {
    viewer.centre(secondsAt(overview, down));
    follow(overview, down, viewer.centre);
  });
  for (const [lane, plot] of lanes.plots) {
    plot.over.addEventListener("pointerdown", (down) => {
      const start = secondsAt(plot, down);
      const edge = (EDGE_PIXELS * scene.shown.durationSeconds) / plot.over.clientWidth;
      const [hit] = scene.night.result.events
        .filter(
          (event) =>
            laneOf(event) === lane &&
            start > event.onsetSeconds - edge &&
            start < event.onsetSeconds + event.durationSeconds + edge,
        )
        // A long run of flow limitation must not stand in the way of marking an event within it.
        .filter(
          (event) =>
            !/cheyne_stokes|flow_limitation/.test(event.type) ||
            down.offsetY > 0.9 * plot.over.clientHeight,
        )
        .sort((one, other) => one.durationSeconds - other.durationSeconds);
      if (!hit) {
        viewer.choose(null, { onsetSeconds: start, durationSeconds: 15 });
        follow(plot, down, (now) =>
          viewer.choose(null, {
            onsetSeconds: Math.max(0, Math.min(start, now)),
            durationSeconds: Math.abs(now - start),
          }),
        );
        return;
      }
      viewer.choose(hit, null);
      const end = hit.onsetSeconds + hit.durationSeconds;
      const movesOnset = start < end - edge;
      const movesEnd = start > hit.onsetSeconds + edge || !movesOnset;
      follow(
        plot,
        down,
        (now) => {
          const onsetSeconds = Math.max(0, hit.onsetSeconds + (movesOnset ? now - start : 0));
          viewer.choose(
            {
              ...hit,
              onsetSeconds,
              durationSeconds: Math.max(1, end + (movesEnd ? now - start : 0) - onsetSeconds),
            },
            null,
          );
        },
        () => scene.event && viewer.replace(hit, scene.event),
      );
    });
    plot.over.addEventListener("wheel", (wheel) => {
      if (Math.abs(wheel.deltaX) > Math.abs(wheel.deltaY)) {
        wheel.preventDefault();
        viewer.centre(
          scene.shown.onsetSeconds +
            scene.shown.durationSeconds * (0.5 + wheel.deltaX / plot.over.clientWidth),
        );
      }
    });
  }
}
