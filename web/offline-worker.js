// Asks the network first, so a new version is seen at once, and falls back on the copy that
// js/offline.js asks it to keep.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const folder = worker.registration.scope;
/** A network that has not answered by now is as good as none. */
const PATIENCE_MS = 4000;

/** @param {Request} request */
async function respond(request) {
  const address = request.url.replace(/[?#].*/, "").replace(/\/index\.html$/, "/");
  const kept = await caches.match(address, { cacheName: `quadrica ${folder}`, ignoreVary: true }).catch(() => undefined);
  const fresh = fetch(request, { cache: "no-cache" });
  if (!kept) return fresh;
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, kept));
  return Promise.race([fresh.then((response) => (response.status < 400 ? response : kept)).catch(() => kept), late]);
}

/**
 * Either all of them are stored or none, so without a network the old copy stays.
 * @param {string[]} urls
 */
async function keep(urls) {
  const cache = await caches.open(`quadrica ${folder}`);
  await cache.addAll(urls.map((url) => new Request(url, { cache: "no-cache" })));
  for (const old of await cache.keys()) if (!urls.includes(old.url)) await cache.delete(old);
}

worker.addEventListener("install", () => void worker.skipWaiting());
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("fetch", (event) => {
  if (event.request.method === "GET" && event.request.url.startsWith(folder)) event.respondWith(respond(event.request));
});
worker.addEventListener("message", (event) => event.waitUntil(keep(event.data).catch(() => {})));
