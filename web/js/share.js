// Links, and the Share dialog.

/** @import { Page } from "../types.js" */

import { copy, find, make, messageOf } from "./dom.js";
import { saveAsOneFile } from "./one-file.js";
import { showWayOut } from "./way-out.js";

/** @type {(fragment: string, query: string) => string} */
export const addressOf = (fragment, query) => `${location.href.replace(/[?#].*/, "")}${query}#${fragment}`;

/**
 * @param {Page} page
 * @param {string} query
 */
export const linkTo = (page, query = "") => addressOf(page.fragment(), query);

/**
 * From an embed, the same scene in a page of its own, which keeps it if it has been edited.
 * @param {Page} page
 */
export function openFullPage(page) {
  /** @type {import("../storage.js").Lineage[]} */
  const lineages = JSON.parse(page.lineages());
  const { lineage, course } = JSON.parse(page.present());
  const edited = !course && lineages.some(({ number, made }) => number === lineage && made);
  const tab = open(linkTo(page, edited ? "?carried" : ""), "_blank");
  if (tab) tab.opener = null;
  else void showWayOut("new tabs", "allow-popups");
}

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

  find("#share-file").onclick = async () => {
    const status = find("#share-status");
    status.textContent = "Preparing the file…";
    const lesson = find("#text-card").hidden ? "" : find("#card-title").textContent;
    status.textContent = await saveAsOneFile(page.fragment(), lesson ?? "").then(
      () => "The file is in your downloads.",
      (error) => `The file could not be made: ${messageOf(error)}.`,
    );
  };
  find("#share-local").hidden = location.protocol !== "file:";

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
