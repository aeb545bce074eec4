// Keeps one whole version of the page, which offline-worker.js serves when the network fails.

const LOADED_LATER = ["fonts/math.woff2", "typeset.js", "typeset_bg.wasm"];

export async function keepForOffline() {
  const folder = new URL(".", location.href).href;
  const loaded = performance.getEntriesByType("resource").map((entry) => entry.name);
  const declared = [...document.querySelectorAll("link")].map((link) => link.href);
  const urls = new Set([folder, ...LOADED_LATER.map((name) => folder + name), ...[...loaded, ...declared].filter((url) => url.startsWith(folder))]);
  try {
    await navigator.serviceWorker.register("offline-worker.js");
    if (!navigator.onLine) return;
    const cache = await caches.open(`quadrica ${folder}`);
    // Either all of them are stored or none, so two versions are never mixed.
    await cache.addAll([...urls].map((url) => new Request(url, { cache: "no-cache" })));
    for (const old of await cache.keys()) if (!urls.has(old.url)) await cache.delete(old);
  } catch {
    // Without HTTPS, storage or a network there is no new copy, and the page works all the same.
  }
}
