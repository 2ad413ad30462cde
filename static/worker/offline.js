// The service worker, which opens the site with no network. static/download.js fills the cache that it reads.
const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

/** In milliseconds. A lecture hall's network may be there and not answer. */
const PATIENCE = 3000;
const HASHED = /-[0-9a-f]{16}\./;

/**
 * The host's page if it answers in time, so that a new release is picked up, and else the one that was kept.
 * @param {Request} request
 */
async function page(request) {
  const kept = await caches.match(worker.registration.scope);
  const fetched = fetch(request);
  if (!kept) return fetched;
  const fresh = fetched.then((response) => (response.status < 500 ? response : kept)).catch(() => kept);
  /** @type {Promise<Response>} */
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE, kept));
  return Promise.race([fresh, late]);
}

worker.addEventListener("install", () => worker.skipWaiting());

worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const { origin, pathname } = new URL(request.url);
  const isPage = (origin + pathname).replace(/index\.html$/, "") === worker.registration.scope;
  if (request.mode === "navigate" && isPage) event.respondWith(page(request));
  else if (request.url.startsWith(worker.registration.scope) && HASHED.test(pathname)) {
    event.respondWith(caches.match(request).then((kept) => kept ?? fetch(request)));
  }
});
