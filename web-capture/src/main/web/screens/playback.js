import { wavOf } from "../storage/clips.js";
import { h, p, svg } from "../ui/dom.js";
import { clockText, t } from "../ui/text.js";

const WIDTH = 320;
const HEIGHT = 70;

/**
 * The three longest pauses and the two loudest snores, each beside its trace.
 * @param {Clip[]} clips
 * @param {Night} night
 * @param {AbortSignal} gone
 */
export function playback(clips, night, gone) {
  const best = [...clips].sort((a, b) => b.score - a.score);
  const chosen = [
    ...best.filter((clip) => clip.isPause).slice(0, 3),
    ...best.filter((clip) => !clip.isPause).slice(0, 2),
  ];
  return h(
    "section",
    { class: "card" },
    h("h2", {}, t("playbackTitle")),
    p(t("playbackText"), "aside"),
    ...chosen.map((clip) => player(clip, night, gone)),
  );
}

/**
 * @param {Clip} clip
 * @param {Night} night
 * @param {AbortSignal} gone
 */
function player(clip, night, gone) {
  const { onsetSeconds, durationSeconds } = /** @type {Span} */ (clip.event);
  const x = (/** @type {number} */ seconds) => (seconds * clip.hz * WIDTH) / clip.samples.length;
  const time = clockText(night.startedAt + clip.onsetMs);
  const caption = t(clip.isPause ? "pauseAt" : "snoreAt", {
    time,
    seconds: Math.round(durationSeconds),
  });
  const src = URL.createObjectURL(wavOf(clip));
  gone.addEventListener("abort", () => URL.revokeObjectURL(src));
  const audio = h("audio", { src, controls: true, "aria-label": caption });
  const playhead = svg("rect", { class: "playhead", width: 2, height: HEIGHT });
  audio.addEventListener("timeupdate", () =>
    playhead.setAttribute("x", String(x(audio.currentTime))),
  );
  const pause = { x: x(onsetSeconds - clip.onsetMs / 1000), width: x(durationSeconds) };
  const trace = svg(
    "svg",
    { class: "trace", viewBox: `0 0 ${WIDTH} ${HEIGHT}`, "aria-hidden": "true" },
    clip.isPause && svg("rect", { class: "pause", height: HEIGHT, ...pause }),
    svg("polyline", { class: "line", points: loudness(clip.samples) }),
    playhead,
  );
  return h("figure", {}, h("figcaption", {}, caption), trace, audio);
}

/**
 * Of the steps between samples, which leaves out a room's hum and keeps the hiss of breath.
 * @param {Int16Array} samples
 */
function loudness(samples) {
  const powers = new Array(WIDTH).fill(1);
  for (let i = 1; i < samples.length; i++) {
    powers[Math.floor((i * WIDTH) / samples.length)] += (samples[i] - samples[i - 1]) ** 2;
  }
  const levels = powers.map(Math.log10);
  const floor = Math.min(...levels);
  const range = Math.max(1, Math.max(...levels) - floor);
  return levels
    .map((level, i) => `${i},${HEIGHT - 4 - ((level - floor) / range) * (HEIGHT - 8)}`)
    .join(" ");
}
