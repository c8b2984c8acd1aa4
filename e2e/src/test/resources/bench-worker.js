// Times the compiled engine alone on a file of raw samples, in the microphone's own block size.
import { Analysis, Recorder } from "./engine.js";

addEventListener("message", async ({ data: { file, hz, settings } }) => {
  const analysis = new Analysis(...settings);
  const ignore = () => {};
  const chunk = (_, bytes) => analysis.addChunk(bytes);
  const recorder = new Recorder({ chunk, level: ignore, clip: ignore });
  const block = hz / 4;
  let busyMs = 0;
  let nightMs = 0;
  recorder.begin(0);
  for (let at = 0; at < file.size; at += 120 * hz) {
    const minute = new Int16Array(await file.slice(at, at + 120 * hz).arrayBuffer());
    const start = performance.now();
    for (let i = 0; i < minute.length; i += block) {
      nightMs += 250;
      recorder.sound(minute.slice(i, i + block), hz, true, nightMs);
    }
    busyMs += performance.now() - start;
  }
  const start = performance.now();
  recorder.end(nightMs);
  const { rei } = analysis.run("built-in");
  postMessage([busyMs, performance.now() - start, rei]);
});
