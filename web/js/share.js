// Links, and the Share dialog.

/** @import { Page } from "../types.js" */

import { copy, find, make, messageOf } from "./dom.js";

/**
 * @param {Page} page
 * @param {string} query
 */
export const linkTo = (page, query = "") => `${location.origin}${location.pathname}${query}#${page.fragment()}`;

/**
 * Returns the function that opens the dialog.
 * @param {Page} page
 */
export function prepareSharing(page) {
  /** @type {HTMLDialogElement} */
  const dialog = find("#share");
  /** @type {(id: string) => HTMLInputElement} */
  const field = (id) => find(`#${id}`);

  /** @param {string} id */
  async function copyField(id) {
    field(id).select();
    const copied = await copy(field(id).value);
    const what = id === "share-link" ? "link" : "snippet";
    find("#share-status").textContent = copied ? `The ${what} is on your clipboard.` : `The ${what} is selected, ready to be copied.`;
  }
  for (const button of dialog.querySelectorAll("button")) {
    const id = button.dataset.copy;
    if (id) button.onclick = () => copyField(id);
  }

  return () => {
    try {
      const frame = make("iframe", { title: "A quadric patch in Quadrica", width: "720", height: "480" });
      frame.setAttribute("style", "max-width: 100%; border: 1px solid #ccc");
      frame.setAttribute("src", linkTo(page, "?embed"));
      [field("share-link").value, field("share-snippet").value] = [linkTo(page), frame.outerHTML];
    } catch (error) {
      return page.complain(`a link holds one net: ${messageOf(error)}`);
    }
    dialog.showModal();
    void copyField("share-link");
  };
}
