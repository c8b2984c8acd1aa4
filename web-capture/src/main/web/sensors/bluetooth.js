/** @import { Engine } from "../engine/client.js" */
/** @import { NightClock } from "../night/clock.js" */
import { backOffMs, sleep, within } from "../time.js";

const CONNECT_MS = 30_000;
const WRITE_MS = 5000;
const SERIAL = /^(49535343|6e400001)/;
/** A link can claim to be up and carry nothing. A Polar may take 30 s to begin. */
const SILENT_SECONDS = 60;
/** One failure may be a link that dropped at that moment. */
const REFUSALS_TO_FALL_BACK = 2;

/** One sensor's link, made anew all night whenever it drops. The engine knows the protocols. */
export class BluetoothSensor {
  /** @type {number | null} The latest reading: null while there is no link, NaN if not worn. */
  reading = null;
  /** True if the device that was chosen has none of the services that we know. */
  unsupported = false;
  /** @type {SensorRefusal} Why a strap that can send movement does not. */
  refusal = "";
  /** True while the link is that of a sensor of movement. */
  #ofMotion = false;

  #slot;
  #device;
  #models;
  #engine;
  #clock;
  #open = new AbortController();
  /** @type {BluetoothRemoteGATTCharacteristic | null} */
  #commands = null;
  /** Overlapping operations fail on real phones, so writes wait their turn. */
  #writes = Promise.resolve();
  #silentSeconds = 0;
  /** How often in a row a motion service has failed on a strap that has a heart rate too. */
  #motionFailures = 0;

  /**
   * @param {SensorSlot} slot
   * @param {SensorModel[]} models
   * @param {boolean} anyName lists every device nearby, for a sensor whose name we do not know
   */
  static choose(slot, models, anyName) {
    const fitting = models.filter((model) => fits(model, slot));
    const filters = fitting.flatMap(({ namePrefixes, notifications }) => [
      ...namePrefixes.map((namePrefix) => ({ namePrefix })),
      // Scales and printers share the serial services, which no sensor of ours is known by alone.
      ...(SERIAL.test(notifications[0].service) ? [] : [{ services: [notifications[0].service] }]),
    ]);
    return navigator.bluetooth.requestDevice({
      ...(anyName ? { acceptAllDevices: true } : { filters }),
      optionalServices: fitting.flatMap((model) => model.notifications.map((end) => end.service)),
    });
  }

  /**
   * @param {SensorSlot} slot
   * @param {BluetoothDevice} device
   * @param {SensorModel[]} models
   * @param {Engine} engine
   * @param {NightClock} clock
   */
  constructor(slot, device, models, engine, clock) {
    this.#slot = slot;
    this.#device = device;
    this.#models = models;
    this.#engine = engine;
    this.#clock = clock;
    const { signal } = this.#open;
    engine.on("command", (command) => command.slot === slot && this.#write(command.bytes), signal);
    engine.on("reading", (heard) => heard.slot === slot && this.#hear(heard.value), signal);
    engine.on("refusal", (heard) => heard.slot === slot && this.#refuse(heard.reason), signal);
    this.#run();
  }

  get id() {
    return this.#device.id;
  }

  get sendsMotion() {
    return this.#ofMotion && this.reading !== null && !this.refusal;
  }

  async close() {
    await this.#engine.call("stopSensor", this.#slot);
    await this.#writes;
    this.#open.abort();
    this.#device.gatt?.disconnect();
  }

  async #run() {
    for (let failures = 0; !this.#open.signal.aborted; failures++) {
      const link = new AbortController();
      try {
        await within(CONNECT_MS, this.#connect(link.signal));
        await this.#pollWhileHeard();
        failures = 0;
        this.#motionFailures = 0;
      } catch {
        // Out of range, or under the sleeper. The next attempt may succeed.
      }
      link.abort();
      this.reading = null;
      this.#commands = null;
      // Once closed, the same device may belong to a newer link.
      if (this.#open.signal.aborted) return;
      this.#device.gatt?.disconnect();
      await sleep(backOffMs(failures));
    }
  }

  /** @param {AbortSignal} signal */
  async #connect(signal) {
    const gatt = await /** @type {BluetoothRemoteGATTServer} */ (this.#device.gatt).connect();
    const offered = new Set((await gatt.getPrimaryServices()).map((service) => service.uuid));
    const usable = this.#models.filter(
      (model) => fits(model, this.#slot) && offered.has(model.notifications[0].service),
    );
    this.unsupported = usable.length === 0;
    if (this.unsupported) throw new Error("No known service");
    // Some Polars refuse their motion service to some phones, and still give their heartbeats.
    const heart =
      usable[0].measure === "motion" && usable.find(({ measure }) => measure === "pulse");
    const model = heart && this.#motionFailures++ >= REFUSALS_TO_FALL_BACK ? heart : usable[0];
    this.#refuse(model === heart ? "no_motion" : "");
    this.#ofMotion = model.measure === "motion";
    const { notifications, commands } = model;
    /** @param {Endpoint} end */
    const find = async (end) =>
      (await gatt.getPrimaryService(end.service)).getCharacteristic(end.characteristic);
    for (const [endpoint, end] of notifications.entries()) {
      if (!offered.has(end.service)) continue;
      const characteristic = await find(end);
      const forward = () => this.#forward(endpoint, /** @type {DataView} */ (characteristic.value));
      characteristic.addEventListener("characteristicvaluechanged", forward, { signal });
      await characteristic.startNotifications();
    }
    this.#commands = commands && (await find(commands));
    signal.throwIfAborted();
    this.#open.signal.throwIfAborted();
    await this.#engine.call("startSensor", this.#slot, this.#models.indexOf(model));
  }

  async #pollWhileHeard() {
    this.#silentSeconds = 0;
    while (this.#device.gatt?.connected && this.#silentSeconds++ < SILENT_SECONDS) {
      await sleep(1000);
      if (this.#open.signal.aborted) return;
      await this.#engine.call("pollSensor", this.#slot);
      await this.#writes;
    }
  }

  /**
   * @param {number} endpoint
   * @param {DataView} value
   */
  #forward(endpoint, { buffer, byteOffset, byteLength }) {
    const frame = new Int8Array(buffer, byteOffset, byteLength).slice();
    this.#engine.call("sensorFrame", this.#slot, endpoint, frame, this.#clock.now());
  }

  /** @param {number} value */
  #hear(value) {
    this.reading = value;
    this.#silentSeconds = 0;
  }

  /** @param {SensorRefusal} reason */
  #refuse(reason) {
    this.refusal = reason;
  }

  /** @param {ArrayBuffer} bytes */
  #write(bytes) {
    const target = this.#commands;
    if (!target) return;
    const write = () =>
      target.properties.write
        ? target.writeValueWithResponse(bytes)
        : target.writeValueWithoutResponse(bytes);
    // A command that is lost leaves the link silent, and it is then made anew.
    this.#writes = this.#writes.then(() => within(WRITE_MS, write())).catch(() => {});
  }
}

/**
 * @param {SensorModel} model
 * @param {SensorSlot} slot
 */
function fits(model, slot) {
  return (model.measure === "oxygen") === (slot === "oxygen");
}
