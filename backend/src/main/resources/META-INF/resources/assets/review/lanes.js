import uPlot from "/webjars/uplot/1.6.30/dist/uPlot.esm.js";
import { label } from "../fill.js";

/**
 * What the lanes draw. They read it afresh at every redraw.
 * @typedef {{night: NightDetail, shown: Span, event: Mark | null, stretch: Span | null}} Scene
 */

const ACCENT = "#0b6b6b";
const MUTED = "#566767";
const GUTTER_PIXELS = 112;
/** The report's pictures use the same. @type {Record<string, string>} */
const COLOURS = {
  obstructive_apnea: "#b3261e",
  apnea: "#b3261e",
  central_apnea: "#6b3fa0",
  mixed_apnea: "#6b3fa0",
  hypopnea: "#c77700",
  cheyne_stokes: "#6b3fa0",
  desaturation: "#3d5a98",
  heart_cycle: "#3d5a98",
};
/** @type {Record<string, string>} */
const STAGE_COLOURS = {
  wake: "#f0d9a0",
  sleep: "#b9c7e4",
  light: "#cdd8ee",
  deep: "#94a9d6",
  rem: "#a8d5cd",
};
/** Each trace's title and height, in order. @type {[string, string, number][]} */
const TRACES = [
  ["breathing", "Breathing", 170],
  ["effort", "Effort", 80],
  ["snore", "Snore, dB", 56],
  ["spo2", "SpO₂ %", 76],
  ["pulse", "Pulse", 52],
  ["activity", "Activity", 36],
];
/** Every other event lies on the breathing. @type {Record<string, string>} */
const HOME_LANES = { snore: "snore", desaturation: "spo2", heart_cycle: "pulse" };
/** What an index counts that rests on no breathing. @type {Record<string, string>} */
const CARRIED_BY = { "oximeter index": "desaturation", "heart cycle index": "heart_cycle" };
const TICK_SECONDS = [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200];

/** @param {Mark} event */
export function laneOf(event) {
  return HOME_LANES[event.type] ?? "breathing";
}

/** Those that the night's index counts, or might. @param {Mark} event @param {NightDetail} night */
export function isRespiratory(event, night) {
  if (event.type === CARRIED_BY[night.result.index?.name ?? ""]) return true;
  return /apnea|hypopnea|rera|unspecified/.test(event.type);
}

/** The patient's local time, or the time elapsed. @param {NightDetail} night */
export function clockOf({ startedAt, timeZone }) {
  const format = new Intl.DateTimeFormat("en-GB", {
    timeStyle: "medium",
    timeZone: startedAt ? timeZone : "UTC",
  });
  const zero = startedAt ? Date.parse(startedAt) : 0;
  return (/** @type {number} */ seconds) => format.format(zero + seconds * 1000);
}

/**
 * Shades a span of a plot, between two shares of its height, and names it if there is room.
 * @param {Plot} plot @param {Span} span @param {string} colour
 * @param {{text?: string, from?: number, to?: number, outline?: boolean}} [style]
 */
function shade(plot, span, colour, { text, from = 0, to = 1, outline } = {}) {
  const { ctx, bbox } = plot;
  const left = Math.max(bbox.left, plot.valToPos(span.onsetSeconds, "x", true));
  const right = Math.min(
    bbox.left + bbox.width,
    plot.valToPos(span.onsetSeconds + span.durationSeconds, "x", true),
  );
  if (right < left) {
    return;
  }
  ctx.save();
  ctx.fillStyle = colour;
  ctx.fillRect(
    left,
    bbox.top + from * bbox.height,
    Math.max(1, right - left),
    (to - from) * bbox.height,
  );
  if (outline) {
    ctx.strokeStyle = "#1b2a2b";
    ctx.lineWidth = 1.5 * devicePixelRatio;
    ctx.strokeRect(left, bbox.top + 1, right - left, bbox.height - 2);
  }
  ctx.font = `${11 * devicePixelRatio}px system-ui`;
  const initials = text?.replace(/(\w)\w*\s?/g, (_, first) => first.toUpperCase());
  const fitting = [text, initials].find(
    (words) => words && ctx.measureText(words).width + 6 < right - left,
  );
  if (fitting) {
    ctx.fillStyle = "#1b2a2b";
    ctx.textAlign = "left";
    ctx.textBaseline = "top";
    ctx.fillText(fitting, left + 3, bbox.top + 4 * devicePixelRatio);
  }
  ctx.restore();
}

/** A fixed scale, so that a shallow breath looks shallow. @param {string} name @param {Float32Array} samples */
function rangeOf(name, samples) {
  const step = Math.ceil(samples.length / 20_000);
  const sorted = samples.filter((value, i) => i % step === 0 && Number.isFinite(value)).sort();
  const at = (/** @type {number} */ share) => sorted[Math.floor(share * (sorted.length - 1))] ?? 0;
  if (name === "spo2") {
    return [Math.min(84, at(0) - 1), 102];
  }
  const margin = 0.2 * (at(0.998) - at(0.002)) || 1;
  return [at(0.002) - margin, at(0.998) + margin];
}

/** The overview and the traces under it, on one clock. */
export class Lanes {
  /** @type {Map<string, Plot>} */
  plots = new Map();

  /**
   * @param {HTMLElement} overview @param {HTMLElement} parent
   * @param {Map<string, {hz: number, samples: Float32Array}>} traces @param {Scene} scene
   */
  constructor(overview, parent, traces, scene) {
    this.scene = scene;
    this.clock = clockOf(scene.night);
    this.overview = this.#plot(overview, "Whole night", 66, (plot) => this.#drawOverview(plot), {
      axis: true,
    });
    for (const [name, title, height] of TRACES) {
      const trace = traces.get(name);
      if (trace || name === "breathing") {
        this.plots.set(
          name,
          this.#plot(parent, title, height, (plot) => this.#drawEvents(plot, name), {
            trace: trace && { name, ...trace },
          }),
        );
      }
      if (name === "breathing" && scene.night.input.deviceEvents.length > 0) {
        this.#strip(parent, "Device", () =>
          scene.night.input.deviceEvents.map((mark) => [
            mark,
            mark.type,
            `${COLOURS[mark.type] ?? MUTED}66`,
          ]),
        );
      }
    }
    if (scene.night.result.positions) {
      this.#strip(parent, "Position", () =>
        (scene.night.result.positions?.spans ?? []).map((span) => [
          span,
          span.position,
          span.position === "supine" ? "#c3d0d0" : "#e4eaea",
        ]),
      );
    }
    this.#strip(parent, "Stage*", () => this.#stageRuns());
    this.plots.set(
      "axis",
      this.#plot(parent, "", 26, () => undefined, { axis: true }),
    );
    new ResizeObserver(() => {
      for (const plot of [this.overview, ...this.plots.values()]) {
        plot.setSize({ width: parent.clientWidth, height: plot.height });
      }
    }).observe(parent);
  }

  draw() {
    const { onsetSeconds, durationSeconds } = this.scene.shown;
    for (const plot of this.plots.values()) {
      plot.setScale("x", { min: onsetSeconds, max: onsetSeconds + durationSeconds });
      plot.redraw(false);
    }
    this.overview.redraw(false);
  }

  /** @param {HTMLElement} parent @param {string} title @param {() => [Span, string, string][]} spans */
  #strip(parent, title, spans) {
    const draw = (/** @type {Plot} */ plot) => {
      for (const [span, name, colour] of spans()) {
        shade(plot, span, colour, { text: label(name) });
      }
    };
    this.plots.set(title, this.#plot(parent, title, 24, draw));
  }

  #stageRuns() {
    /** @type {[Span, string, string][]} */
    const runs = [];
    for (const { onsetSeconds, stage } of this.scene.night.result.hypnogram) {
      const last = runs.at(-1);
      if (last?.[1] === stage) {
        last[0].durationSeconds += 30;
      } else {
        runs.push([
          { onsetSeconds, durationSeconds: 30 },
          stage,
          STAGE_COLOURS[stage] ?? "#f4f6f6",
        ]);
      }
    }
    return runs;
  }

  /** @param {Plot} plot */
  #drawOverview(plot) {
    this.#drawLost(plot);
    const { night } = this.scene;
    for (const event of night.result.events.filter((each) => isRespiratory(each, night))) {
      shade(
        plot,
        event,
        COLOURS[event.type] ?? MUTED,
        /apnea/.test(event.type) ? { from: 0.1, to: 0.48 } : { from: 0.52, to: 0.9 },
      );
    }
    shade(plot, this.scene.shown, `${ACCENT}22`, { outline: true });
  }

  /** @param {Plot} plot @param {string} lane */
  #drawEvents(plot, lane) {
    const { night, event: chosen, stretch } = this.scene;
    this.#drawLost(plot);
    for (const span of night.edits.excludedChannels.filter((each) => each.channel === lane)) {
      shade(plot, span, `${MUTED}44`, { text: "Excluded" });
    }
    for (const event of night.result.events.filter((each) => laneOf(each) === lane)) {
      const colour = COLOURS[event.type] ?? MUTED;
      // These last for minutes, and would hide the events within them.
      if (/cheyne_stokes|flow_limitation/.test(event.type)) {
        shade(plot, event, `${colour}99`, { from: 0.96 });
      } else {
        shade(plot, event, colour + (event.counted ? "33" : "14"), {
          text: label(event.type) + (event.counted ? "" : " (awake)"),
        });
      }
    }
    const outlined = chosen ? laneOf(chosen) === lane && chosen : stretch;
    if (outlined) {
      shade(plot, outlined, `${ACCENT}18`, { outline: true });
    }
  }

  /** @param {Plot} plot */
  #drawLost(plot) {
    for (const span of this.scene.night.result.invalidSpans) {
      shade(plot, span, "#dde2e2");
    }
  }

  /**
   * @param {HTMLElement} parent @param {string} title @param {number} height
   * @param {(plot: Plot) => void} underlay
   * @param {{axis?: boolean, trace?: {name: string, hz: number, samples: Float32Array}}} [parts]
   */
  #plot(parent, title, height, underlay, { axis = false, trace } = {}) {
    const end = this.scene.night.result.recordingSeconds;
    const data = trace
      ? [
          Float64Array.from(trace.samples, (_, i) => i / trace.hz),
          Array.from(trace.samples, (value) => (Number.isFinite(value) ? value : null)),
        ]
      : [
          [0, end],
          [null, null],
        ];
    const withScale = /spo2|pulse|snore/.test(trace?.name ?? "");
    const phase = this.scene.night.startedAt ? Date.parse(this.scene.night.startedAt) / 1000 : 0;
    const frame = (/** @type {Plot} */ { ctx, bbox }) => {
      ctx.save();
      ctx.font = `${12 * devicePixelRatio}px system-ui`;
      ctx.textAlign = "left";
      ctx.textBaseline = "middle";
      ctx.fillStyle = "#1b2a2b";
      ctx.fillText(title, 0, bbox.top + bbox.height / 2);
      ctx.fillStyle = "#d5dddd";
      ctx.fillRect(0, bbox.top + bbox.height, bbox.left + bbox.width, title ? 1 : 0);
      ctx.restore();
    };
    /** Round times of the clock. @param {Plot} _plot @param {number} _axis @param {number} min @param {number} max @param {number} step */
    const splits = (_plot, _axis, min, max, step) => {
      const first = Math.ceil((min + phase) / step) * step - phase;
      return Array.from(
        { length: Math.floor((max - first) / step) + 1 },
        (_, i) => first + i * step,
      );
    };
    const options = {
      width: parent.clientWidth,
      height,
      padding: [1, 28, axis ? 0 : 2, 0],
      legend: { show: false },
      cursor: { show: false },
      select: { show: false },
      scales: {
        x: { time: false },
        y: { range: trace ? rangeOf(trace.name, trace.samples) : [0, 1] },
      },
      series: [{}, { stroke: ACCENT, width: 1, points: { show: false } }],
      axes: [
        {
          show: axis,
          size: 23,
          gap: 2,
          space: 90,
          incrs: TICK_SECONDS,
          splits,
          stroke: MUTED,
          grid: { show: false },
          ticks: { size: 4 },
          values: (/** @type {Plot} */ _, /** @type {number[]} */ ticks) =>
            ticks.map((tick) => this.clock(tick + 0.01)),
        },
        {
          size: GUTTER_PIXELS,
          space: 20,
          stroke: withScale ? MUTED : "transparent",
          font: "10px system-ui",
          ticks: { show: false },
          grid: { show: withScale, stroke: "#eef1f1", width: 1 },
        },
      ],
      hooks: { drawClear: [underlay], draw: [frame] },
    };
    return new uPlot(options, data, parent);
  }
}
