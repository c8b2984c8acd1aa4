// Serves the page from the phone, and renews it whole at each visit unless a night is recording.

const scope = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const RENEW_TIMEOUT_MS = 4000;

/**
 * Nothing is replaced until everything has arrived, so that two versions never mix.
 * @param {RequestInit} options
 */
async function renew(options) {
  /** @param {string} file */
  const load = async (file) => {
    const response = await fetch(file, { ...options, redirect: "error" });
    if (!response.ok) throw new Error(`${file} answered ${response.status}`);
    await response.clone().arrayBuffer();
    return response;
  };
  /** @type {string[]} */
  const files = await (await load("files.json")).json();
  const responses = await Promise.all(files.map(load));
  const cache = await caches.open("page");
  await Promise.all(files.map((file, i) => cache.put(file, responses[i])));
}

/** @param {Request} request */
async function answer(request) {
  try {
    if (request.mode === "navigate" && !(await caches.match("recording", { cacheName: "flags" }))) {
      await renew({ cache: "reload", signal: AbortSignal.timeout(RENEW_TIMEOUT_MS) }).catch(
        () => {},
      );
    }
    const stored = await caches.match(request.url, {
      cacheName: "page",
      ignoreSearch: true,
      ignoreVary: true,
    });
    if (stored) return stored;
  } catch {
    // Broken storage must not keep the page from loading.
  }
  return fetch(request);
}

scope.addEventListener("install", (event) => {
  event.waitUntil(caches.has("page").then((has) => (has ? undefined : renew({}))));
});

scope.addEventListener("activate", (event) => event.waitUntil(scope.clients.claim()));

scope.addEventListener("fetch", (event) => {
  if (event.request.url.startsWith(scope.registration.scope)) {
    event.respondWith(answer(event.request));
  }
});
