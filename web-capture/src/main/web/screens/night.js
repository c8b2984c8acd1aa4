/** @import { Equipment } from "../night/equipment.js" */
/** @import { Outbox } from "../night/outbox.js" */
/** @import { View } from "../ui/screen.js" */
import { LONGEST_NIGHT_MS, LONGEST_PAUSE_MS, Recording } from "../night/recording.js";
import { alertBox, button, h, p, setText } from "../ui/dom.js";
import { liveTrace } from "../ui/live-trace.js";
import { keepFresh, screen } from "../ui/screen.js";
import { clockText, durationText, t } from "../ui/text.js";
import { sensorCard } from "./sensors.js";
import { openMicrophone } from "./sound-check.js";

/** @typedef {"recording" | "menu" | "paused" | "confirm" | "sensors" | "finished"} State */
/** @typedef {{ night: Night, equipment: Equipment, outbox: Outbox, recording: Recording, models: SensorModel[] }} Scene */
/** @typedef {(scene: Scene, go: (next: State) => void, gone: AbortSignal) => View} NightView */

/** Stopping takes three taps in three places, each within this time of the one before. */
const UNTOUCHED_MS = 10_000;

/**
 * After a reload or a crash.
 * @param {Night} night
 * @param {Equipment} equipment
 * @returns {Promise<boolean>} true with the microphone open, or false if the night is over
 */
export function offerToContinue(night, equipment) {
  return screen((done) => {
    const error = alertBox();
    const resume = async () => {
      equipment.useCalibration(night.calibration);
      if (night.phoneOnChest) equipment.usePhoneMotion().catch(() => {});
      if (await openMicrophone(equipment.microphone, error)) done(true);
    };
    return {
      dark: true,
      title: t("interruptedTitle"),
      body: [
        p(t("interruptedText", { time: clockText(night.startedAt) })),
        error,
        button(t("continueRecording"), resume),
        h(
          "div",
          { class: "middle" },
          button(t("finish"), () => done(false), "plain"),
        ),
      ],
    };
  });
}

/**
 * @param {Night} night
 * @param {Equipment} equipment
 * @param {Outbox} outbox
 */
export async function recordNight(night, equipment, outbox) {
  const recording = new Recording(night, equipment, outbox);
  const scene = {
    night,
    equipment,
    outbox,
    recording,
    models: await equipment.engine.call("sensorModels"),
  };
  /** @type {State} */
  let state = "recording";
  while (state !== "finished") {
    /** @type {NightView} */
    const view = { recording: dark, menu, confirm, paused, sensors }[state];
    if (state === "paused") recording.pause();
    else if (recording.pausedAtMs !== null) recording.resume();
    state = await screen((/** @type {(next: State) => void} */ go, gone) => {
      keepFresh(() => recording.elapsedMs >= LONGEST_NIGHT_MS && go("finished"), gone);
      return { dark: true, ...view(scene, go, gone) };
    });
  }
  await recording.finish();
}

/** @type {NightView} */
function dark(scene, go, gone) {
  const { night, equipment, recording } = scene;
  const elapsed = p("");
  const status = h("p", { role: "status", class: "lines" });
  keepFresh(() => {
    setText(elapsed, t("recordedFor", { time: durationText(recording.elapsedMs / 1000) }));
    setText(status, statusText(scene));
  }, gone);
  addEventListener("pointerup", () => equipment.microphone.nudge(), { signal: gone });
  const unpaired = night.sensors.some((slot) => !equipment.sensors.has(slot));
  return {
    title: t("recordingTitle"),
    body: [
      elapsed,
      liveTrace(equipment.engine, gone),
      status,
      unpaired && button(t("pairAgain"), () => go("sensors"), "secondary"),
      h(
        "div",
        { class: "low" },
        button(t("pauseOrFinish"), () => go("menu"), "secondary"),
      ),
    ],
  };
}

/** @param {Scene} scene */
function statusText({ equipment, outbox, recording }) {
  const troubles = [
    !equipment.microphone.live && t("troubleMicrophone"),
    !recording.screenHeld && t("troubleScreen"),
    outbox.stalled && t(outbox.chunks.atRisk ? "troubleStorage" : "troubleNetwork"),
    equipment.sensors.get("motion")?.refusal === "in_charger" && t("sensor_in_charger"),
    [...equipment.sensors.values()].some(({ reading }) => reading === null) && t("troubleSensor"),
  ];
  return troubles.filter(Boolean).join("\n\n") || t("sleepWell");
}

/** @type {NightView} */
function menu(_, go, gone) {
  returnIfUntouched(go, gone);
  return {
    title: t("menuTitle"),
    body: [
      button(t("finish"), () => go("confirm"), "secondary"),
      button(t("pause"), () => go("paused"), "secondary"),
      h(
        "div",
        { class: "low" },
        button(t("keepRecording"), () => go("recording")),
      ),
    ],
  };
}

/** @type {NightView} */
function confirm(_, go, gone) {
  returnIfUntouched(go, gone);
  return {
    title: t("confirmTitle"),
    body: [
      button(t("keepRecording"), () => go("recording")),
      p(t("confirmText")),
      h(
        "div",
        { class: "middle" },
        button(t("confirmFinish"), () => go("finished"), "secondary"),
      ),
    ],
  };
}

/** @type {NightView} */
function paused({ recording }, go, gone) {
  const overdue = () => recording.elapsedMs - (recording.pausedAtMs ?? 0) >= LONGEST_PAUSE_MS;
  keepFresh(() => overdue() && go("recording"), gone);
  return {
    title: t("pausedTitle"),
    body: [
      p(t("pausedText", { minutes: LONGEST_PAUSE_MS / 60_000 })),
      h(
        "div",
        { class: "low" },
        button(t("resume"), () => go("recording")),
      ),
    ],
  };
}

/**
 * A browser forgets its sensors at a reload, so the patient must pick them again.
 * @type {NightView}
 */
function sensors({ night, equipment, models }, go, gone) {
  return {
    title: t("pairAgain"),
    body: [
      ...night.sensors.map((slot) => sensorCard(slot, equipment, models, gone)),
      button(t("backToNight"), () => go("recording")),
    ],
  };
}

/**
 * @param {(next: State) => void} go
 * @param {AbortSignal} gone
 */
function returnIfUntouched(go, gone) {
  const timer = setTimeout(() => go("recording"), UNTOUCHED_MS);
  gone.addEventListener("abort", () => clearTimeout(timer));
}
