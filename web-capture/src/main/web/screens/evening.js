/** @import { Equipment } from "../night/equipment.js" */
import { CONSENT_VERSION } from "../messages.js";
import { keepAwake } from "../night/wake-lock.js";
import { newNight } from "../storage/nights.js";
import { alertBox, button, list, p, setText } from "../ui/dom.js";
import { liveTrace } from "../ui/live-trace.js";
import { backButton, keepFresh, screen, walk } from "../ui/screen.js";
import { t } from "../ui/text.js";
import { consent } from "./consent.js";
import { choosePlacement, placementSteps } from "./placement.js";
import { questionnaire } from "./questionnaire.js";
import { chooseSensors } from "./sensors.js";
import { soundCheck } from "./sound-check.js";

/** A night's chunks, and its clips at their largest. */
const NEEDED_BYTES = 50e6;

/**
 * @param {Visit} visit
 * @param {Equipment} equipment
 * @returns {Promise<Night>} about to be recorded with the equipment, or to be sent as a file
 */
export async function evening(visit, equipment) {
  if (visit.study.consent?.version !== CONSENT_VERSION) await consent(visit);
  if (!visit.study.hasQuestionnaire) await questionnaire(visit);
  for (;;) {
    const placement = await choosePlacement(visit.study);
    if (placement === "file") return newNight(visit, { file: { name: "", bytes: 0 } });
    const awake = new AbortController();
    keepAwake(awake.signal);
    const ready = await walk([
      ...placementSteps(placement),
      () => soundCheck(equipment, placement),
      () => chooseSensors(equipment),
      () => lastLook(equipment),
    ]);
    awake.abort();
    if (ready) {
      const { phoneOnChest, calibration, sensors } = equipment;
      return newNight(visit, {
        placement,
        phoneOnChest,
        calibration,
        sensors: [...sensors.keys()],
      });
    }
    await equipment.close();
  }
}

/** @param {Equipment} equipment */
async function lastLook(equipment) {
  const battery = await navigator.getBattery?.().catch(() => undefined);
  const room = await navigator.storage?.estimate?.().catch(() => undefined);
  const cramped = (room?.quota ?? Infinity) - (room?.usage ?? 0) < NEEDED_BYTES;
  const worn = equipment.phoneOnChest;
  return screen((done, gone) => {
    const unplugged = alertBox();
    keepFresh(
      () => setText(unplugged, battery?.charging === false && !worn ? t("notCharging") : ""),
      gone,
    );
    return {
      title: t("readyTitle"),
      body: [
        liveTrace(equipment.engine, gone),
        list(t(worn ? "readyUnplugged" : "readyCharger"), t("readyQuiet"), t("readyScreen")),
        unplugged,
        cramped && p(t("lowStorage"), "warning"),
        !navigator.wakeLock && p(t("noWakeLock"), "warning"),
        button(t("start"), () => done(true)),
        backButton(done),
      ],
    };
  });
}
