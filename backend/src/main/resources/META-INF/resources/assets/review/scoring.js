import { call, Refusal } from "../api.js";

/** @param {Mark} one @param {Mark} other */
export function sameMark(one, other) {
  return one.type === other.type && Math.abs(one.onsetSeconds - other.onsetSeconds) < 0.11;
}

/** Rounded as the engine rounds. @param {Mark} mark @returns {Mark} */
function plain({ type, onsetSeconds, durationSeconds }) {
  return {
    type,
    onsetSeconds: Math.round(onsetSeconds * 10) / 10,
    durationSeconds: Math.round(durationSeconds * 10) / 10,
  };
}

/**
 * The edits with one event taken out, another put in, or both.
 * @param {Edits} edits @param {Mark | null} before @param {Mark | null} after
 * @returns {Edits}
 */
export function replaced(edits, before, after) {
  const added = edits.added.filter((mark) => !before || !sameMark(mark, before));
  const fromEngine = before && added.length === edits.added.length;
  return {
    ...edits,
    added: after ? [...added, plain(after)] : added,
    removed: fromEngine ? [...edits.removed, plain(before)] : edits.removed,
  };
}

/** A night's edits. The server counts, so the page never shows a figure that was not saved. */
export class Scoring {
  /** @type {Edits[]} */
  #history = [];
  #pending = Promise.resolve();

  /** @param {NightDetail} night */
  constructor(night) {
    this.night = night;
  }

  get canUndo() {
    return this.#history.length > 0;
  }

  /** @param {(edits: Edits) => Edits} change */
  edit(change) {
    return this.#inTurn(async () => {
      const before = this.night.edits;
      await this.#save(change(before));
      this.#history.push(before);
    });
  }

  undo() {
    return this.#inTurn(async () => {
      const before = this.#history.at(-1);
      if (before) {
        await this.#save(before);
        this.#history.pop();
      }
    });
  }

  /** Keys can come faster than answers. @param {() => Promise<void>} step */
  #inTurn(step) {
    const done = this.#pending.then(step);
    this.#pending = done.catch(() => undefined);
    return done;
  }

  /** @param {Edits} edits */
  async #save(edits) {
    const send = (/** @type {boolean} */ confirmLongEvents) =>
      call("PUT", `/nights/${this.night.id}/edits`, {
        body: { version: this.night.version, edits, confirmLongEvents },
      });
    this.night = await send(false).catch((error) => {
      const asks = error instanceof Refusal && error.field === "confirmLongEvents";
      if (asks && confirm(error.message)) {
        return send(true);
      }
      throw asks ? new Refusal("The long event was not added.") : error;
    });
  }
}
