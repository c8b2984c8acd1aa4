// The page's side of service-worker.js.

export function installForOfflineUse() {
  navigator.serviceWorker?.register("service-worker.js").catch(() => {});
}

/**
 * While held, a reload gets the very files that began the night.
 * @param {boolean} held
 */
export async function holdUpdates(held) {
  try {
    const flags = await caches.open("flags");
    await (held ? flags.put("recording", new Response()) : flags.delete("recording"));
  } catch {
    // Without storage there is no stored page to hold.
  }
}
