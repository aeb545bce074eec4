// Has offline-worker.js keep this version of the page, to serve when the network fails.

import { canFetch } from "./assets.js";

/** Empty in the single file, which needs no copy. */
const script = /** @type {HTMLScriptElement} */ (document.currentScript).src;

export async function keepForOffline() {
  if (!script || !canFetch) return;
  const absolute = (/** @type {string} */ address) => new URL(address, location.href).href;
  const assets = Object.entries(ASSETS.addresses);
  /** @type {import("../version.js").Version} */
  const version = {
    page: absolute(location.pathname),
    script,
    ahead: assets.flatMap(([name, address]) => (ASSETS.onDemand.includes(name) ? [] : absolute(address))),
    all: assets.map(([, address]) => absolute(address)),
  };
  try {
    const [workers, address] = [navigator.serviceWorker, absolute("offline-worker.js")];
    // A folder has one worker, and the site's own comes first.
    const present = await workers.getRegistration();
    if (present?.scope === absolute(".") && present.active && present.active.scriptURL !== address) return;
    const registration = await workers.register(address);
    // Only trying tells whether there is a network: navigator.onLine is true on many that lead nowhere.
    // So the worker tries, where a failure is no error of the page.
    const ask = () => registration.active?.postMessage(version);
    workers.addEventListener("controllerchange", ask);
    ask();
  } catch {
    // Without HTTPS or storage there is no copy, and the page works all the same.
  }
}
