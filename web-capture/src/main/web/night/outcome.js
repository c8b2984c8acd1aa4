// How a finished night turned out: first by the phone's own engine, then by the server's.
/** @import { Engine } from "../engine/client.js" */
/** @import { Outbox } from "./outbox.js" */
import { call, persist } from "../server.js";
import { confirmClips, confirmedClips, wavOf } from "../storage/clips.js";
import { saveNight } from "../storage/nights.js";
import { backOffMs, sleep } from "../time.js";

/**
 * Does nothing if chunks had to make room for others, since part of a night could mislead.
 * @param {Night} night
 * @param {Study} study
 * @param {Outbox} outbox
 * @param {Engine} engine
 */
export async function analyseOnPhone(night, study, outbox, engine) {
  const chunks = (await outbox.chunks.read(-1)).map((chunk) => chunk.bytes);
  if (chunks.length === 0 || chunks.length < night.chunkCount) return;
  const result = await engine.call("analyse", chunks, study.settings);
  await confirmClips(night.id, result);
  const { valid, invalidReasonCodes, warningCodes, recordingSeconds, monitoringSeconds } = result;
  const usability = {
    valid,
    invalidReasonCodes,
    warningCodes,
    doubtCodes: result.doubtCodes,
    recordingSeconds,
    monitoringSeconds,
  };
  await saveNight(night, { outcome: { usability, finding: study.showsResult ? result : null } });
}

/**
 * @param {Night} night
 * @param {Study} study
 */
export async function sendClips(night, study) {
  if (night.clipsSent) return;
  for (const clip of study.consent?.clips ? await confirmedClips(night.id) : []) {
    const path = `nights/${night.id}/clips/${Math.max(0, clip.onsetMs)}?kind=${clip.isPause ? "pause" : "snore"}`;
    // A clip that the server refuses is no reason to keep the patient waiting.
    await persist(() => call("PUT", path, night.key, wavOf(clip))).catch(() => {});
  }
  await saveNight(night, { clipsSent: true });
}

/**
 * Waits for the server's analysis, which replaces the phone's.
 * @param {Night} night
 * @param {Visit} visit
 * @returns {Promise<boolean>} false if the server could not analyse the night
 */
export async function fetchOutcome(night, visit) {
  for (let polls = 0; ; polls++) {
    /** @type {NightStatus} */
    const { status, outcome } = await persist(() =>
      call("GET", `nights/${night.id}`, visit.credential),
    );
    if (status === "failed") return false;
    if (status === "analysed") {
      await saveNight(night, { outcome });
      return true;
    }
    await sleep(backOffMs(polls / 2));
  }
}
