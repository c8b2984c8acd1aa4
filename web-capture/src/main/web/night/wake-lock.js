/** A phone that saves power withdraws the lock, and may grant it again once it is charging. */
const RETRY_MS = 30_000;

/**
 * Keeps the screen on, since a phone gives a page no sound once it locks.
 * @param {AbortSignal} signal lets the screen sleep again
 * @param {(held: boolean) => void} [onChange]
 */
export function keepAwake(signal, onChange = () => {}) {
  /** @type {WakeLockSentinel | null} */
  let lock = null;
  const take = async () => {
    if (document.hidden || (lock && !lock.released)) return;
    try {
      lock = await navigator.wakeLock.request("screen");
      if (signal.aborted) return lock.release();
      lock.addEventListener("release", () => onChange(false), { signal });
      onChange(true);
    } catch {
      onChange(false);
    }
  };
  const timer = setInterval(take, RETRY_MS);
  document.addEventListener("visibilitychange", take, { signal });
  document.addEventListener("click", take, { signal });
  signal.addEventListener("abort", () => {
    clearInterval(timer);
    lock?.release();
  });
  take();
}
