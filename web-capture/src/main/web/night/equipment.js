import { Engine } from "../engine/client.js";
import { BluetoothSensor } from "../sensors/bluetooth.js";
import { listenToMotion } from "../sensors/phone-motion.js";
import { NightClock } from "./clock.js";
import { Microphone } from "./microphone.js";

/** The microphone and sensors, wired to the engine. The evening sets it up and the night uses it. */
export class Equipment {
  engine = new Engine();
  clock = new NightClock();
  microphone = new Microphone();
  /** @type {Map<SensorSlot, BluetoothSensor>} */
  sensors = new Map();
  /** @type {AbortController | null} */
  #phoneMotion = null;

  constructor() {
    this.microphone.onBlock = ({ samples, continues }, hz) =>
      this.engine.call("sound", samples, hz, continues, this.clock.now());
  }

  get phoneOnChest() {
    return this.#phoneMotion !== null;
  }

  /**
   * Opens the browser's chooser, so it needs a tap. Fails if nothing is chosen.
   * @param {SensorSlot} slot
   * @param {SensorModel[]} models
   */
  async addSensor(slot, models) {
    const device = await BluetoothSensor.choose(slot, models);
    await this.removeSensor(slot);
    this.sensors.set(slot, new BluetoothSensor(slot, device, models, this.engine, this.clock));
  }

  /** @param {SensorSlot} slot */
  async removeSensor(slot) {
    const sensor = this.sensors.get(slot);
    this.sensors.delete(slot);
    if (slot === "motion") {
      this.#phoneMotion?.abort();
      this.#phoneMotion = null;
    }
    await sensor?.close();
  }

  /** Needs a tap. Fails if the phone refuses, or has no accelerometer. */
  async usePhoneMotion() {
    const listening = new AbortController();
    const stamp = (/** @type {number[]} */ [x, y, z]) =>
      this.engine.call("motion", x, y, z, this.clock.now());
    await listenToMotion(stamp, listening.signal);
    await this.removeSensor("motion");
    this.#phoneMotion = listening;
  }

  async close() {
    this.microphone.close();
    await Promise.all([this.removeSensor("motion"), this.removeSensor("oxygen")]);
  }
}
