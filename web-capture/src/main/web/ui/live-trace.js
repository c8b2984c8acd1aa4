/** @import { Engine } from "../engine/client.js" */
import { svg } from "./dom.js";
import { t } from "./text.js";

/** Twenty seconds of frames. */
const FRAMES = 400;
const HEIGHT = 100;
/** A still room must draw a flat line, not its noise magnified. */
const LEAST_RANGE_DB = 12;

/** @type {number[]} Outlives a screen, so that the line does not start over on the next. */
const history = [];

/**
 * The loudness of the last breaths, moving as they are heard.
 * @param {Engine} engine
 * @param {AbortSignal} gone
 */
export function liveTrace(engine, gone) {
  const line = svg("polyline", { class: "line" });
  let due = false;
  const draw = () => {
    due = false;
    const floor = Math.min(...history);
    const range = Math.max(LEAST_RANGE_DB, Math.max(...history) - floor);
    const left = FRAMES - history.length;
    const y = (/** @type {number} */ db) => HEIGHT - 8 - ((db - floor) / range) * (HEIGHT - 16);
    line.setAttribute(
      "points",
      history.map((db, i) => `${left + i},${y(db).toFixed(1)}`).join(" "),
    );
  };
  /** @param {EngineEvents["levels"]} levels */
  const add = ({ db, dead }) => {
    for (const level of db) {
      const last = history.at(-1) ?? level;
      history.push(dead ? last : last + (level - last) / 4);
      if (history.length > FRAMES) history.shift();
    }
    if (!due) requestAnimationFrame(draw);
    due = true;
  };
  draw();
  engine.on("levels", add, gone);
  const box = { viewBox: `0 0 ${FRAMES} ${HEIGHT}`, class: "trace", role: "img" };
  return svg("svg", { ...box, "aria-label": t("liveTrace") }, line);
}
