/** @import { Equipment } from "../night/equipment.js" */
import { button, p } from "../ui/dom.js";
import { BACK, backButton, keepFresh, screen } from "../ui/screen.js";
import { t } from "../ui/text.js";

/**
 * Learns how the chest sensor lies. Each step ends by itself once the patient has lain still, since
 * a phone on the chest is hard to tap.
 * @param {Equipment} equipment
 */
export async function calibrate(equipment) {
  const { engine } = equipment;
  const side = await screen((done) => ({
    title: t("calibrateTitle"),
    body: [
      p(t("calibrateText")),
      button(t("calibrateLeft"), () => done("left")),
      button(t("calibrateRight"), () => done("right"), "secondary"),
      backButton(done),
    ],
  }));
  if (side === BACK) return;
  await engine.call("calibrate", side === "left");
  const found = async () => (await engine.call("calibratedAxes")).length > 0;
  const finished =
    (await step("calibrateOnBack", () => engine.call("calibratedBack"))) &&
    (await step(side === "left" ? "calibrateOnLeft" : "calibrateOnRight", found));
  if (finished) equipment.calibrated(await engine.call("calibratedAxes"));
  else equipment.useCalibration(equipment.calibration);
}

/**
 * @param {"calibrateOnBack" | "calibrateOnLeft" | "calibrateOnRight"} title
 * @param {() => Promise<boolean>} isDone
 * @returns {Promise<boolean>} false if the patient gave up
 */
async function step(title, isDone) {
  const outcome = await screen((done, gone) => {
    keepFresh(async () => (await isDone()) && done(true), gone);
    return { title: t(title), body: [p(t("calibrateHold")), backButton(done)] };
  });
  if (outcome === BACK) return false;
  navigator.vibrate?.(300);
  return true;
}
