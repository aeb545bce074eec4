// A sandbox blocks downloads, printing and new tabs without a word. This offers what is left.

import { copy, find, make } from "./dom.js";

/** More than this would stall a text field. */
const LONGEST_TEXT = 4e6;

/** A frame cannot see its own sandbox, unless the surrounding page is of the same origin. */
export function mayBeSandboxed() {
  for (let frame = /** @type {Window} */ (window); frame !== frame.parent; frame = frame.parent) {
    if (!frame.frameElement || frame.frameElement.hasAttribute("sandbox")) return true;
  }
  return origin === "null" && location.protocol !== "file:";
}

/**
 * @param {HTMLInputElement | HTMLTextAreaElement} field
 * @param {string} label
 * @param {string} action
 */
function copyable(field, label, action) {
  const button = make("button", {}, action);
  button.onclick = async () => {
    field.select();
    // Where the clipboard is forbidden, the older way often still works.
    button.textContent = (await copy(field.value)) || document.execCommand("copy") ? "Copied" : "Selected: press Ctrl+C";
  };
  return [make("label", {}, label, field), button];
}

/** @param {File} file */
async function contentOf(file) {
  if (file.name.endsWith(".png")) {
    const src = URL.createObjectURL(new Blob([file], { type: "image/png" }));
    return [make("p", {}, "Or save this picture by its context menu:"), make("img", { src, alt: "The exported picture" })];
  }
  const value = file.size <= LONGEST_TEXT ? await file.text() : "";
  if (!value || /[\0\ufffd]/.test(value)) return [];
  return copyable(make("textarea", { value, readOnly: true, rows: 6 }), `Or paste this into a file named ${file.name}`, "Copy the text");
}

/** The address of what is on screen, in a page of its own. */
function ownPage() {
  try {
    const url = new URL(window.quadrica.link());
    url.search = "";
    return url.href;
  } catch {
    return location.href;
  }
}

/**
 * @param {string} what Such as "printing".
 * @param {string} permission The sandbox's word for it.
 * @param {File} [file]
 */
export async function showWayOut(what, permission, file) {
  find("#way-out-body").replaceChildren(
    make("p", {}, `The page around Quadrica may forbid ${what}. Its owner can add ${permission} to the frame's sandbox.`),
    ...copyable(make("input", { value: ownPage(), readOnly: true }), "Open this address in a tab of its own", "Copy the address"),
    ...(file ? await contentOf(file) : []),
  );
  /** @type {HTMLDialogElement} */ (find("#way-out")).showModal();
}

/**
 * Nothing tells whether a download has begun, so this only asks.
 * @param {File} file
 */
export function askAfterDownload(file) {
  const bar = find("#no-download");
  const [help, dismiss] = bar.querySelectorAll("button");
  if (!help || !dismiss) return;
  bar.hidden = false;
  dismiss.onclick = () => (bar.hidden = true);
  help.onclick = () => ((bar.hidden = true), showWayOut("downloads", "allow-downloads", file));
}
