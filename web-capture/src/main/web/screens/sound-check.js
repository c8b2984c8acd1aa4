/** @import { Equipment } from "../night/equipment.js" */
/** @import { Microphone } from "../night/microphone.js" */
import { alertBox, button, h, p, setText } from "../ui/dom.js";
import { liveTrace } from "../ui/live-trace.js";
import { BACK, backButton, screen } from "../ui/screen.js";
import { hasMessage, t } from "../ui/text.js";

const FRAMES_A_SECOND = 20;
const PHASES = /** @type {const} */ ([
  { name: "STILL", seconds: 5 },
  { name: "BREATHING", seconds: 20 },
  { name: "HOLDING", seconds: 8 },
]);
/** A microphone that gives nothing must end the check too. */
const NO_SOUND_MS = 15_000;

/**
 * @param {Equipment} equipment
 * @param {Placement} placement
 */
export async function soundCheck(equipment, placement) {
  if ((await introduce(equipment.microphone)) === BACK) return BACK;
  for (;;) {
    await listen(equipment);
    const verdict = await equipment.engine.call("checkVerdict");
    const choice = await report(verdict, equipment, placement);
    if (choice !== "again") return choice;
  }
}

/**
 * @param {Microphone} microphone
 * @param {HTMLElement} error where to say why it did not open
 */
export async function openMicrophone(microphone, error) {
  try {
    await microphone.open();
    return true;
  } catch (cause) {
    const denied = cause instanceof DOMException && cause.name === "NotAllowedError";
    error.textContent = t(denied ? "microphoneDenied" : "microphoneMissing");
    return false;
  }
}

/** @param {Microphone} microphone */
function introduce(microphone) {
  return screen((done) => {
    const error = alertBox();
    const begin = async () => (await openMicrophone(microphone, error)) && done(true);
    return {
      title: t("checkTitle"),
      body: [
        p(t("checkText")),
        p(t("checkAllow")),
        error,
        button(t("checkStart"), begin),
        backButton(done),
      ],
    };
  });
}

/**
 * The phases follow the sound that has arrived, not a timer.
 * @param {Equipment} equipment
 */
function listen({ engine }) {
  return screen((done, gone) => {
    const instruction = h("p", { class: "instruction", role: "status" });
    const countdown = h("p", { class: "countdown", "aria-hidden": "true" });
    let phase = -1;
    let framesLeft = 0;
    let timer = 0;
    /** @param {number} frames */
    const advance = (frames) => {
      clearTimeout(timer);
      framesLeft -= frames;
      if (framesLeft <= 0) {
        if (++phase >= PHASES.length) return done(null);
        framesLeft = PHASES[phase].seconds * FRAMES_A_SECOND;
        engine.call("checkPhase", PHASES[phase].name);
        setText(instruction, t(PHASES[phase].name));
      }
      setText(countdown, String(Math.ceil(framesLeft / FRAMES_A_SECOND)));
      timer = setTimeout(done, NO_SOUND_MS);
    };
    advance(0);
    engine.on("levels", ({ db }) => advance(db.length), gone);
    gone.addEventListener("abort", () => clearTimeout(timer));
    return { title: t("listening"), body: [instruction, liveTrace(engine, gone), countdown] };
  });
}

/**
 * A failed check warns but does not forbid: the morning still tells if the night was usable.
 * @param {string} verdict
 * @param {Equipment} equipment
 * @param {Placement} placement
 */
function report(verdict, { microphone, engine }, placement) {
  const heard = verdict === "heard";
  const other = verdict === "machine_noise" || verdict === "second_sleeper";
  const key = verdict === "too_quiet" ? `too_quiet_${placement}` : verdict;
  return screen((done, gone) => ({
    title: t(heard ? "heardTitle" : other ? "otherSoundTitle" : "notHeardTitle"),
    body: [
      liveTrace(engine, gone),
      p(t(hasMessage(key) ? key : "dead_input"), heard ? "good" : "warning"),
      microphone.isHeadset && p(t("earbuds"), "warning"),
      microphone.isProcessed && p(t("processing"), "warning"),
      heard && button(t("next"), () => done(true)),
      button(t("checkAgain"), () => done("again"), heard ? "plain" : "primary"),
      !heard && button(t("goOnAnyway"), () => done(true), "secondary"),
      backButton(done),
    ],
  }));
}
