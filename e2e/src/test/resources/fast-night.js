// Lets a test play a night to the unchanged page far faster than real time. The clocks move only
// as sound is played, and blocks enter where the microphone's worklet would deliver them.
(() => {
  if (!location.pathname.startsWith("/p/")) return;
  const evening = new Date(Date.now() - 2 * 86_400_000).setHours(23, 0, 0, 0);
  const startMs = Number(localStorage.getItem("fastClock") ?? evening);
  let elapsedMs = 0;
  Date.now = () => startMs + elapsedMs;
  performance.now = () => elapsedMs;

  // The page's short wait before it takes a tap would only slow these tests down.
  const impatient = new CSSStyleSheet();
  impatient.replaceSync("button { animation: none !important }");
  document.adoptedStyleSheets = [impatient];

  const RealContext = AudioContext;
  window.AudioContext = class extends RealContext {
    constructor() {
      super({ sampleRate: window.fastHz });
    }
  };

  let port = {};
  window.AudioWorkletNode = class extends AudioWorkletNode {
    get port() {
      return port;
    }
    constructor(...args) {
      super(...args);
      port = {};
    }
  };

  let unanswered = 0;
  const heard = { chunks: [], result: null };
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      this.addEventListener("message", ({ data }) => {
        if (data.id !== undefined) unanswered--;
        if (data.value?.schema) heard.result = JSON.stringify(data.value);
        if (data.event === "chunk") heard.chunks.push(new Uint8Array(data.detail.bytes).toBase64());
      });
    }
    postMessage(...args) {
      unanswered++;
      super.postMessage(...args);
    }
  };

  async function until(condition) {
    while (!condition()) await new Promise((resolve) => setTimeout(resolve, 2));
  }

  let continues = false;

  async function second(samples, beforeSound) {
    await until(() => port.onmessage && unanswered < 100);
    elapsedMs += 1000;
    beforeSound?.();
    port.onmessage({ data: { samples, continues } });
    continues = true;
  }

  async function settle() {
    localStorage.setItem("fastClock", Date.now());
    await until(() => unanswered === 0);
  }

  window.fastNight = {
    heard,

    /** Plays seconds of the raw audio that the test has put in the file input. */
    async play(from, to) {
      const [file] = document.querySelector("#fast-audio").files;
      const hz = window.fastHz;
      for (let minute = from; minute < to; minute += 60) {
        const end = Math.min(to, minute + 60);
        const sound = new Int16Array(await file.slice(2 * hz * minute, 2 * hz * end).arrayBuffer());
        for (let at = minute; at < end; at++) {
          const offset = (at - minute) * hz;
          await second(sound.slice(offset, offset + hz), () => window.fakeSensors?.emit(at));
        }
      }
      await settle();
    },

    /** Noise whose loudness in each second is given. Zero is digital silence. */
    async noise(amplitudes) {
      let state = 1;
      const random = () => {
        state = (state * 48271) % 2147483647;
        return state / 2147483647 - 0.5;
      };
      for (const amplitude of amplitudes) {
        await second(Int16Array.from({ length: window.fastHz }, () => 2 * amplitude * random()));
        await until(() => unanswered === 0);
      }
      await settle();
    },

    async skip(seconds) {
      elapsedMs += 1000 * seconds;
      continues = false;
      await settle();
    },
  };
})();
