import { backOffMs, sleep, within } from "../time.js";

const CHECK_MS = 2000;
const SILENT_CHECKS = 3;
/** A phone's noise gate may give zeros through a long pause, so zeros alone must last longer. */
const ZERO_CHECKS = 30;
const HEADSET = /airpods|buds|bluetooth|headset|headphone|hands-?free|auricular/i;
const UNPROCESSED = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };

/** The phone's own microphone, which is opened anew whenever it stops giving sound. */
export class Microphone {
  /** Whether sound is arriving. */
  live = false;
  /** @type {(block: SoundBlock, hz: number) => void} */
  onBlock = () => {};
  onChange = () => {};

  /** @type {{ context: AudioContext, stream: MediaStream, node: AudioWorkletNode } | null} */
  #parts = null;
  #watching = new AbortController();
  #silentChecks = 0;
  #zeroChecks = 0;

  get #track() {
    return this.#parts?.stream.getAudioTracks()[0];
  }

  get isOpen() {
    return this.#parts !== null;
  }

  get isHeadset() {
    return HEADSET.test(this.#track?.label ?? "");
  }

  get isProcessed() {
    const settings = this.#track?.getSettings() ?? {};
    return Object.keys(UNPROCESSED).some((name) => Reflect.get(settings, name));
  }

  get hz() {
    return this.#parts?.context.sampleRate ?? 0;
  }

  /** Fails with the browser's own error if the microphone is refused or missing. */
  async open() {
    this.close();
    this.#watching = new AbortController();
    await this.#connect(this.#watching.signal);
    this.#watch(this.#watching.signal);
  }

  close() {
    this.#watching.abort();
    this.#disconnect();
    this.live = false;
  }

  /** An iPhone may give the audio back only within a tap. */
  nudge() {
    this.#parts?.context.resume().catch(() => {});
  }

  /** @param {AbortSignal} closed */
  async #connect(closed) {
    if (navigator.audioSession) navigator.audioSession.type = "play-and-record";
    const stream = await builtInStream();
    /** @type {AudioContext | undefined} */
    let context;
    try {
      const source = sourceOf(stream);
      context = /** @type {AudioContext} */ (source.context);
      await within(
        20_000,
        context.audioWorklet.addModule(new URL("microphone-worklet.js", import.meta.url)),
      );
      closed.throwIfAborted();
      // With no link to the speakers, Safari spares the context from some interruptions.
      const node = new AudioWorkletNode(context, "gatherer", {
        numberOfOutputs: 0,
        channelCount: 1,
        channelCountMode: "explicit",
      });
      node.port.onmessage = ({ data }) => this.#receive(data);
      source.connect(node);
      this.#parts = { context, stream, node };
    } catch (error) {
      release(stream, context);
      throw error;
    }
    this.#silentChecks = 0;
    this.#zeroChecks = 0;
    this.nudge();
  }

  #disconnect() {
    if (!this.#parts) return;
    this.#parts.node.port.onmessage = null;
    release(this.#parts.stream, this.#parts.context);
    this.#parts = null;
  }

  /** @param {SoundBlock} block */
  #receive(block) {
    this.#silentChecks = 0;
    if (block.samples.some((sample) => sample !== 0)) {
      this.#zeroChecks = 0;
      this.#setLive(true);
    }
    this.onBlock(block, this.hz);
  }

  /** @param {AbortSignal} closed */
  async #watch(closed) {
    for (let failures = 0; ; ) {
      await sleep(failures === 0 ? CHECK_MS : CHECK_MS + backOffMs(failures));
      if (closed.aborted) return;
      this.nudge();
      const track = this.#track;
      const lost =
        track?.readyState !== "live" ||
        ++this.#silentChecks > SILENT_CHECKS ||
        ++this.#zeroChecks > (track.muted ? SILENT_CHECKS : ZERO_CHECKS);
      if (!lost) continue;
      this.#setLive(false);
      this.#disconnect();
      failures = await within(60_000, this.#connect(closed)).then(
        () => 0,
        () => failures + 1,
      );
    }
  }

  /** @param {boolean} live */
  #setLive(live) {
    if (this.live === live) return;
    this.live = live;
    this.onChange();
  }
}

/** Earbuds become a phone's default input, and would record the inside of their case. */
async function builtInStream() {
  const media = navigator.mediaDevices;
  const stream = await media.getUserMedia({ audio: UNPROCESSED });
  if (!HEADSET.test(stream.getAudioTracks()[0].label)) return stream;
  const builtIn = (await media.enumerateDevices()).find(
    ({ kind, label, deviceId }) =>
      kind === "audioinput" && deviceId !== "default" && !HEADSET.test(label),
  );
  if (!builtIn) return stream;
  release(stream);
  return media.getUserMedia({ audio: { ...UNPROCESSED, deviceId: { exact: builtIn.deviceId } } });
}

/**
 * 16 kHz spares the battery. Firefox may refuse any rate but the microphone's own.
 * @param {MediaStream} stream
 */
function sourceOf(stream) {
  /** @type {AudioContext | undefined} */
  let context;
  try {
    context = new AudioContext({ sampleRate: 16_000 });
    return context.createMediaStreamSource(stream);
  } catch {
    context?.close().catch(() => {});
    return new AudioContext().createMediaStreamSource(stream);
  }
}

/**
 * @param {MediaStream} stream
 * @param {AudioContext} [context]
 */
function release(stream, context) {
  for (const track of stream.getTracks()) track.stop();
  context?.close().catch(() => {});
}
