// Keeps one whole version of the page. The page itself is asked of the network first, so a new version
// is seen at once. All else has its content's hash in its name, so two versions cannot mix.

/** @import { Version } from "./version.js" */

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const folder = worker.registration.scope;
const icon = `${folder}icon.svg`;
/** A network that has not answered by now is as good as none. */
const PATIENCE_MS = 4000;

const openCache = () => caches.open(`quadrica ${folder}`);
/** @param {string} url */
const keyOf = (url) => url.replace(/[?#].*/, "").replace(/\/index\.html$/, "/");
/** @param {string} url */
const isAsset = (url) => url.startsWith(`${folder}assets/`) && /-[0-9a-f]{12}\.\w+$/.test(url);

/** @param {string} url */
async function kept(url) {
  const cache = await openCache().catch(() => undefined);
  return cache?.match(keyOf(url), { ignoreVary: true });
}

/** @param {Request} request */
async function freshOrKept(request) {
  const copy = await kept(request.url);
  if (!copy) return fetch(request);
  const fresh = fetch(request, { cache: "no-cache" }).then((response) => (response.status < 400 ? response : copy));
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, copy));
  return Promise.race([fresh.catch(() => copy), late]);
}

/** @param {FetchEvent} event */
async function keptOrFresh(event) {
  const copy = await kept(event.request.url);
  if (copy) return copy;
  const response = await fetch(event.request);
  const spare = response.clone();
  if (response.ok) event.waitUntil(openCache().then((cache) => cache.put(event.request.url, spare)).catch(() => {}));
  return response;
}

/**
 * The page is stored last, so the old copy stays whole until the new one is.
 * @param {Version} version
 */
async function keep({ page, script, ahead, all }) {
  const response = await fetch(page, { cache: "no-cache" });
  const text = await response.text();
  // Another version may have been published since this one was loaded.
  if (!response.ok || !text.includes(script.slice(folder.length))) return;

  const cache = await openCache();
  const had = (await cache.keys()).map((request) => request.url);
  await cache.addAll([script, icon, ...ahead].filter((url) => !had.includes(url)));
  // A response that came by a redirection may not answer a navigation, so this is a new one.
  await cache.put(keyOf(page), new Response(text, { headers: response.headers }));
  const wanted = [keyOf(page), script, icon, ...all];
  for (const url of had) if (!wanted.includes(url)) await cache.delete(url, { ignoreVary: true });
}

worker.addEventListener("install", () => void worker.skipWaiting());
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("message", (event) => event.waitUntil(keep(event.data).catch(() => {})));
worker.addEventListener("fetch", (event) => {
  const { method, mode, url } = event.request;
  if (method !== "GET") return;
  if (isAsset(url)) event.respondWith(keptOrFresh(event));
  else if (mode === "navigate" || url === icon) event.respondWith(freshOrKept(event.request));
});
