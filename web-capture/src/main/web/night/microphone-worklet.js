// Gathers the microphone's samples into 16-bit blocks, and notices where some were lost.

const BLOCK_SECONDS = 0.25;
/** Less than this is left to the alignment of clocks. More starts a new run, after a gap. */
const LOST_SECONDS = 0.15;
/** The frame counter stands still while a call holds the audio, so the wall clock must tell. */
const STALL_MS = 1000;

class Gatherer extends AudioWorkletProcessor {
  #samples = new Int16Array(Math.round(sampleRate * BLOCK_SECONDS));
  #size = 0;
  #continues = false;
  #expectedFrame = 0;
  #lostFrames = 0;
  #lastMs = 0;

  /** @param {Float32Array[][]} inputs */
  process(inputs) {
    const input = inputs[0][0];
    if (!input) return true;
    this.#lostFrames += currentFrame - this.#expectedFrame;
    this.#expectedFrame = currentFrame + input.length;
    const now = Date.now();
    if (this.#lostFrames > LOST_SECONDS * sampleRate || now - this.#lastMs > STALL_MS) {
      this.#size = 0;
      this.#lostFrames = 0;
      this.#continues = false;
    }
    this.#lastMs = now;
    for (const sample of input) {
      this.#samples[this.#size++] = Math.max(-32768, Math.min(32767, Math.round(sample * 32768)));
      if (this.#size === this.#samples.length) {
        this.port.postMessage({ samples: this.#samples, continues: this.#continues });
        this.#size = 0;
        this.#continues = true;
      }
    }
    return true;
  }
}

registerProcessor("gatherer", Gatherer);
