/** @import { Equipment } from "../night/equipment.js" */
import { alertBox, button, drawing, h, p, setText } from "../ui/dom.js";
import { backButton, keepFresh, screen } from "../ui/screen.js";
import { t } from "../ui/text.js";

/** @param {Equipment} equipment */
export async function chooseSensors(equipment) {
  const models = await equipment.engine.call("sensorModels");
  for (;;) {
    const choice = await screen((done, gone) => ({
      title: t("sensorsTitle"),
      body: [
        p(t(navigator.bluetooth ? "sensorsText" : "noBluetooth")),
        button(t("next"), () => done(true)),
        navigator.bluetooth && sensorCard("oxygen", equipment, models, gone),
        navigator.bluetooth && sensorCard("motion", equipment, models, gone),
        button(
          t(equipment.phoneOnChest ? "chestInUse" : "chestOffer"),
          () => done("chest"),
          "secondary",
        ),
        backButton(done),
      ],
    }));
    if (choice !== "chest") return choice;
    await phoneOnChest(equipment);
  }
}

/**
 * @param {SensorSlot} slot
 * @param {Equipment} equipment
 * @param {SensorModel[]} models
 * @param {AbortSignal} gone
 */
export function sensorCard(slot, equipment, models, gone) {
  const status = h("p", { role: "status" });
  const error = alertBox();
  const toggle = async () => {
    error.textContent = "";
    if (equipment.sensors.has(slot)) return equipment.removeSensor(slot);
    await equipment.addSensor(slot, models).catch(() => {
      error.textContent = t("sensorNotFound");
    });
  };
  const action = button("", toggle, "secondary");
  keepFresh(() => {
    const sensor = equipment.sensors.get(slot);
    const state = sensor ? stateOf(sensor) : /** @type {const} */ (`${slot}Models`);
    setText(action, t(sensor ? `${slot}Remove` : `${slot}Connect`));
    setText(status, t(state));
    status.className = state === "sensorLive" ? "good" : "";
  }, gone);
  return h("section", { class: "card" }, h("h2", {}, t(slot)), status, error, action);
}

/** @param {{ reading: number | null, unsupported: boolean }} sensor */
function stateOf({ reading, unsupported }) {
  if (reading === null) return unsupported ? "sensorUnknown" : "sensorWaiting";
  return Number.isNaN(reading) ? "sensorNotWorn" : "sensorLive";
}

/** @param {Equipment} equipment */
function phoneOnChest(equipment) {
  return screen((done) => {
    const error = alertBox();
    const use = () =>
      equipment.usePhoneMotion().then(done, () => {
        error.textContent = t("chestFailed");
      });
    const stop = () => equipment.removeSensor("motion").then(done);
    return {
      title: t("chestTitle"),
      body: [
        drawing("chest"),
        p(t("chestText")),
        p(t("chestWarning"), "warning"),
        error,
        equipment.phoneOnChest ? button(t("chestStop"), stop) : button(t("chestUse"), use),
        backButton(done),
      ],
    };
  });
}
