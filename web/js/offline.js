// Has offline-worker.js keep one whole version of the page, to serve when the network fails.

const LOADED_LATER = ["fonts/math.woff2", "typeset.js", "typeset_bg.wasm"];

export async function keepForOffline() {
  const folder = new URL(".", location.href).href;
  const loaded = performance.getEntriesByType("resource").map((entry) => entry.name);
  const declared = [...document.querySelectorAll("link")].map((link) => link.href);
  const urls = new Set([folder, ...LOADED_LATER.map((name) => folder + name), ...[...loaded, ...declared].filter((url) => url.startsWith(folder))]);
  try {
    await navigator.serviceWorker.register("offline-worker.js");
    // Only trying tells whether there is a network: navigator.onLine is true on many that lead nowhere.
    // So the worker tries, where a failure is no error of the page.
    (await navigator.serviceWorker.ready).active?.postMessage([...urls]);
  } catch {
    // Without HTTPS, storage or a network there is no new copy, and the page works all the same.
  }
}
