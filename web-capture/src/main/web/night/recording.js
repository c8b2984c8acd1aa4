/** @import { Equipment } from "./equipment.js" */
/** @import { Outbox } from "./outbox.js" */
import { holdUpdates } from "../offline.js";
import { clipKeeper } from "../storage/clips.js";
import { saveNight } from "../storage/nights.js";
import { keepAwake } from "./wake-lock.js";

/** A night that nobody stops ends by itself. */
export const LONGEST_NIGHT_MS = 14 * 3_600_000;
/** Someone who comes back from the bathroom half asleep may forget to resume. */
export const LONGEST_PAUSE_MS = 20 * 60_000;

/** A night while it is being recorded. */
export class Recording {
  /** @type {number | null} */
  pausedAtMs = null;
  screenHeld = true;

  #night;
  #equipment;
  #outbox;
  #running = new AbortController();

  /**
   * @param {Night} night
   * @param {Equipment} equipment with its microphone open
   * @param {Outbox} outbox
   */
  constructor(night, equipment, outbox) {
    this.#night = night;
    this.#equipment = equipment;
    this.#outbox = outbox;
    equipment.clock.follow(night);
    this.#listen();
    this.resume();
    if (night.lastMs > 0) this.#note("reopened");
    if (night.placement === "cannula") this.#note("cannula");
    this.#noteMicrophone();
    saveNight(night);
    holdUpdates(true);
    navigator.storage?.persist?.().catch(() => {});
  }

  get elapsedMs() {
    return this.#equipment.clock.now();
  }

  /** The microphone stays open, since an iPhone may not give it back, but nothing is kept. */
  pause() {
    this.#note("paused");
    this.pausedAtMs = this.elapsedMs;
    this.#equipment.engine.call("end", this.pausedAtMs);
  }

  resume() {
    this.pausedAtMs = null;
    this.#equipment.engine.call("begin", this.elapsedMs);
  }

  async finish() {
    await this.#equipment.engine.call("end", this.elapsedMs).catch(() => {});
    this.#running.abort();
    this.#equipment.close();
    await saveNight(this.#night, { finished: true });
    this.#outbox.poke();
    holdUpdates(false);
  }

  #listen() {
    const { signal } = this.#running;
    const { engine, microphone } = this.#equipment;
    engine.on("chunk", (chunk) => this.#keep(chunk), signal);
    engine.on("clip", clipKeeper(this.#night.id), signal);
    microphone.onChange = () => {
      if (microphone.live) this.#noteMicrophone();
      else this.#note("microphoneLost");
    };
    keepAwake(signal, (held) => {
      if (this.screenHeld && !held) this.#note("wakeLockLost");
      this.screenHeld = held;
    });
    // A hidden page may be frozen or ended without another word.
    const save = () => {
      this.#note("visible", document.hidden ? 0 : 1);
      engine.call("cut", this.elapsedMs);
    };
    document.addEventListener("visibilitychange", save, { signal });
    addEventListener("beforeunload", (event) => event.preventDefault(), { signal });
  }

  /** @param {EngineEvents["chunk"]} chunk */
  async #keep(chunk) {
    this.#night.lastMs = Math.max(1, this.elapsedMs);
    this.#night.chunkCount++;
    await this.#outbox.chunks.add(chunk);
    this.#outbox.poke();
    await saveNight(this.#night);
  }

  #noteMicrophone() {
    const { microphone } = this.#equipment;
    this.#note("microphoneHz", microphone.hz);
    if (microphone.isProcessed) this.#note("audioProcessing");
    if (microphone.isHeadset) this.#note("headset");
  }

  /** @param {string} code */
  #note(code, value = 1) {
    this.#equipment.engine.call("note", code, value, this.elapsedMs);
  }
}
