// Times the page's own worker on a file of raw samples. It gets the page's messages, with a new
// array for each block, but gets them directly: their trip between threads is not timed.
const report = postMessage.bind(self);
const chunks = [];
let answer;
let deliver;

function call(name, ...args) {
  deliver({ data: { name, args } });
  if (answer.error) throw new Error(answer.error);
  return answer.value;
}

async function time({ file, hz, settings }) {
  self.addEventListener = (_, listener) => {
    deliver = listener;
  };
  self.postMessage = (message) => {
    if (message.event === "chunk") chunks.push(message.detail.bytes);
    answer = message;
  };
  await import("./worker.js");

  const block = hz / 4;
  let busyMs = 0;
  let nightMs = 0;
  call("begin", 0);
  for (let at = 0; at < file.size; at += 120 * hz) {
    const minute = new Int16Array(await file.slice(at, at + 120 * hz).arrayBuffer());
    const start = performance.now();
    for (let i = 0; i < minute.length; i += block) {
      nightMs += 250;
      call("sound", minute.slice(i, i + block), hz, true, nightMs);
    }
    busyMs += performance.now() - start;
  }
  const start = performance.now();
  call("end", nightMs);
  const { rei } = call("analyse", chunks, settings);
  return [busyMs, performance.now() - start, rei];
}

addEventListener("message", ({ data }) => time(data).then(report, reportError));
