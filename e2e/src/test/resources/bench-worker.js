// Times the page's own worker on a file of raw samples. It gets the page's messages, with a new
// array for each block, but gets them directly: their trip between threads is not timed.
const report = postMessage.bind(self);
const chunks = [];
let answer;
let deliver;
let nightMs = 0;

function call(name, ...args) {
  deliver({ data: { name, args } });
  if (answer.error) throw new Error(answer.error);
  return answer.value;
}

const steps = {
  async begin() {
    self.addEventListener = (_, listener) => {
      deliver = listener;
    };
    self.postMessage = (message) => {
      if (message.event === "chunk") chunks.push(message.detail.bytes);
      answer = message;
    };
    await import("./worker.js");
    call("begin", 0);
  },

  async nextMinute(hz, file) {
    const at = (2 * hz * nightMs) / 1000;
    const minute = new Int16Array(await file.slice(at, at + 120 * hz).arrayBuffer());
    const start = performance.now();
    for (let i = 0; i < minute.length; i += hz / 4) {
      nightMs += 250;
      call("sound", minute.slice(i, i + hz / 4), hz, true, nightMs);
    }
    return performance.now() - start;
  },

  async analyse(settings) {
    const start = performance.now();
    call("end", nightMs);
    const { rei } = call("analyse", chunks, settings);
    return [performance.now() - start, rei];
  },
};

addEventListener("message", ({ data: [step, ...args] }) =>
  steps[step](...args).then(report, reportError),
);
