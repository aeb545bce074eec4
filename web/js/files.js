// Files in and out.

/** @import { Page } from "../types.js" */

import { find, make, messageOf } from "./dom.js";
import { askAfterDownload, mayBeSandboxed } from "./way-out.js";

/**
 * @param {string} name
 * @param {Uint8Array} bytes A view of the program's memory, which the blob copies at once.
 */
export function download(name, bytes) {
  const file = new File([/** @type {Uint8Array<ArrayBuffer>} */ (bytes)], name);
  const href = URL.createObjectURL(file);
  make("a", { href, download: name }).click();
  if (mayBeSandboxed()) askAfterDownload(file);
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * Opens what is dropped, pasted or picked. Returns the function that shows the file picker.
 * @param {Page} page
 * @param {(bytes: Uint8Array) => boolean} addWork Takes a file of the user's work, and says whether it was one.
 */
export function acceptFiles(page, addWork) {
  /** @param {FileList | null | undefined} files */
  async function openFirst(files) {
    const [file, count] = [files?.[0], files?.length ?? 0];
    if (count > 1) return page.complain("open one file at a time");
    if (!file || !page.admits(file.name, file.size)) return;
    try {
      const bytes = new Uint8Array(await file.arrayBuffer());
      if (!addWork(bytes)) page.open(file.name, bytes);
    } catch (error) {
      page.complain(`${file.name}: ${messageOf(error)}`);
    }
  }

  /**
   * @param {Event} event
   * @param {DataTransfer | null} data
   */
  function receive(event, data) {
    event.preventDefault();
    event.stopPropagation();
    // A spreadsheet offers its cells as text and as a picture.
    const text = event.type === "drop" && data?.files.length ? "" : data?.getData("text/plain");
    if (text) page.open("", new TextEncoder().encode(text));
    else void openFirst(data?.files);
  }

  addEventListener("dragover", (event) => (event.preventDefault(), event.stopPropagation()), true);
  addEventListener("drop", (event) => receive(event, event.dataTransfer), true);
  addEventListener("paste", (event) => event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement || receive(event, event.clipboardData), true);

  /** @type {HTMLInputElement} */
  const picker = find("#file");
  picker.onchange = async () => {
    await openFirst(picker.files);
    picker.value = "";
  };
  return () => picker.click();
}
