import { within } from "../time.js";

const GRAVITY = 9.80665;

/**
 * Streams the phone's own acceleration in g, with z out of the screen.
 * @param {(axes: number[]) => void} onSample
 * @param {AbortSignal} signal
 * @returns {Promise<unknown>} settles with the first sample, or fails if none comes
 */
export async function listenToMotion(onSample, signal) {
  await Reflect.get(DeviceMotionEvent, "requestPermission")?.call(DeviceMotionEvent);
  // Apple's devices report gravity with the opposite sign. An iPad calls itself a Macintosh, and no
  // real Mac reports motion.
  const sign = /iPhone|iPad|iPod|Macintosh/.test(navigator.userAgent) ? -1 : 1;
  let listening = true;
  const first = new Promise((resolve) => {
    /** @param {DeviceMotionEvent} event */
    const read = ({ accelerationIncludingGravity: a }) => {
      if (!listening || !a || a.x === null || a.y === null || a.z === null) return;
      onSample([a.x, a.y, a.z].map((value) => (sign * value) / GRAVITY));
      resolve(null);
    };
    addEventListener("devicemotion", read, { signal });
  });
  return within(3000, first).catch((error) => {
    listening = false;
    throw error;
  });
}
