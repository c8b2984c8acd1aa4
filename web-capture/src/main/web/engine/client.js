/** @import { Calls } from "./engine.js" */

/** The page's handle on the engine's worker. Calls are run, and answered, in order. */
export class Engine {
  #worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  #events = new EventTarget();
  /** @type {Map<number, { resolve: (value: never) => void, reject: (error: Error) => void }>} */
  #waiting = new Map();
  #nextId = 0;
  /** @type {Error | null} */
  #failure = null;

  constructor() {
    this.#worker.addEventListener("message", ({ data }) => {
      if (data.event) {
        this.#events.dispatchEvent(new CustomEvent(data.event, { detail: data.detail }));
        return;
      }
      const call = this.#waiting.get(data.id);
      this.#waiting.delete(data.id);
      if (data.error) call?.reject(new Error(data.error));
      else call?.resolve(/** @type {never} */ (data.value));
    });
    // The worker catches what its calls throw, so this means that it could not be loaded.
    this.#worker.addEventListener("error", () => {
      this.#failure = new Error("The engine could not be loaded");
      for (const call of this.#waiting.values()) call.reject(this.#failure);
    });
  }

  /**
   * A block of sound moves to the worker without a copy, and is empty afterwards.
   * @template {keyof Calls} K
   * @param {K} name
   * @param {Parameters<Calls[K]>} args
   * @returns {Promise<ReturnType<Calls[K]>>}
   */
  call(name, ...args) {
    return new Promise((resolve, reject) => {
      if (this.#failure) throw this.#failure;
      const id = this.#nextId++;
      this.#waiting.set(id, { resolve, reject });
      const moved = args[0] instanceof Int16Array ? [args[0].buffer] : [];
      this.#worker.postMessage({ id, name, args }, moved);
    });
  }

  /**
   * @template {keyof EngineEvents} K
   * @param {K} event
   * @param {(detail: EngineEvents[K]) => void} listener
   * @param {AbortSignal} signal ends the listening
   */
  on(event, listener, signal) {
    const unwrap = (/** @type {Event} */ e) => listener(/** @type {CustomEvent} */ (e).detail);
    this.#events.addEventListener(event, unwrap, { signal });
  }
}
