// Saves the whole viewer as one file, which opens on a link.

import { canFetch } from "./assets.js";
import { download } from "./files.js";

/** If this page is such a file, then as it was before any script had changed it. */
const pristine = document.querySelector("script[data-asset]") && document.documentElement.cloneNode(true);

async function blank() {
  if (pristine) return /** @type {HTMLElement} */ (pristine.cloneNode(true));
  if (!canFetch) throw new Error("open the viewer in a tab of its own first");
  const response = await fetch("quadrica.html").catch(() => Promise.reject(new Error("check the connection")));
  const root = new DOMParser().parseFromString(await response.text(), "text/html").documentElement;
  if (!root.querySelector("script[data-asset]")) throw new Error("this site lacks quadrica.html");
  return root;
}

/**
 * @param {string} fragment
 * @param {string} title Its letters and digits name the file.
 */
export async function saveAsOneFile(fragment, title) {
  const root = await blank();
  root.querySelector("meta[name=quadrica-link]")?.setAttribute("content", fragment);
  const name = title.match(/[\p{L}\p{M}\p{N}]+/gu)?.join("-").toLowerCase() ?? "quadrica";
  download(`${name}.html`, new TextEncoder().encode(`<!doctype html>\n${root.outerHTML}`));
}
