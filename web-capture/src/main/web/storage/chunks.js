import { getAll, put, rangeOf, remove } from "./database.js";

/** A night's chunks on the phone. Those that storage refuses wait in memory until they are sent. */
export class ChunkStore {
  /** @type {StoredChunk[]} */
  #unsaved = [];
  #saving = Promise.resolve();
  #night;
  #everSaved;

  /** @param {Night} night */
  constructor(night) {
    this.#night = night;
    this.#everSaved = night.lastMs > 0;
  }

  /** True while a reload would lose something. */
  get atRisk() {
    return this.#unsaved.length > 0;
  }

  /** @param {EngineEvents["chunk"]} piece */
  add(piece) {
    const chunk = { nightId: this.#night.id, ...piece };
    this.#unsaved.push(chunk);
    this.#saving = this.#saving.then(async () => {
      if ((await put("chunks", chunk)) || (await this.#makeRoomFor(chunk))) {
        this.#everSaved = true;
        this.#unsaved = this.#unsaved.filter((other) => other !== chunk);
      }
    });
    return this.#saving;
  }

  /**
   * The next chunks in order. It fails if storage cannot be read, since skipping would lose them.
   * @param {number} after a chunk's number
   * @param {number} [count]
   */
  async read(after, count) {
    await this.#saving;
    const unsaved = this.#unsaved.filter((chunk) => chunk.number > after);
    const saved = await getAll("chunks", rangeOf(this.#night.id, after + 1), count).catch(
      (error) => {
        if (this.#everSaved) throw error;
        return [];
      },
    );
    const byNumber = new Map([...saved, ...unsaved].map((chunk) => [chunk.number, chunk]));
    return [...byNumber.values()].sort((a, b) => a.number - b.number).slice(0, count);
  }

  /** Drops from memory what the server has committed. */
  forgetSent() {
    this.#unsaved = this.#unsaved.filter((chunk) => chunk.number > this.#night.sentThrough);
  }

  clear() {
    return remove("chunks", rangeOf(this.#night.id));
  }

  /**
   * What the server already has, and the clips, matter less than a chunk that it lacks.
   * @param {StoredChunk} chunk
   */
  async #makeRoomFor(chunk) {
    await remove("chunks", rangeOf(this.#night.id, -1, this.#night.sentThrough));
    await remove("clips", rangeOf(this.#night.id));
    return put("chunks", chunk);
  }
}
