// Links, and the Share dialog.

/** @import { Page } from "../types.js" */

import { copy, find, make, messageOf } from "./dom.js";
import { saveAsOneFile } from "./one-file.js";
import { showWayOut } from "./way-out.js";

/** A link made there leads to a file on the user's own computer. */
export const IS_ON_DISK = location.protocol === "file:";

/** @type {(fragment: string, query: string) => string} */
export const addressOf = (fragment, query) => `${location.href.replace(/[?#].*/, "")}${query}#${fragment}`;

/**
 * @param {Page} page
 * @param {string} query
 */
export const linkTo = (page, query = "") => addressOf(page.fragment(), query);

/** @type {(address: string, title: string) => string} The HTML that embeds the viewer. */
export function snippetFor(address, title) {
  const frame = make("iframe", { title, width: "720", height: "480" });
  frame.setAttribute("style", "max-width: 100%; border: 1px solid #ccc");
  frame.setAttribute("loading", "lazy");
  frame.setAttribute("src", address);
  return frame.outerHTML;
}

/** @type {(text: string, what: string) => Promise<string>} Says what came of it. The caller selects the text. */
export const copyAndTell = async (text, what) => ((await copy(text)) ? `The ${what} is on your clipboard.` : `The ${what} is selected, ready to be copied.`);

/**
 * From an embed, the same scene in a page of its own, which keeps it if it has been edited.
 * @param {Page} page
 */
export function openFullPage(page) {
  /** @type {import("../storage.js").Lineage[]} */
  const lineages = JSON.parse(page.lineages());
  const { lineage, course } = JSON.parse(page.present());
  const edited = course ? !JSON.parse(page.progress())[1].is_untouched : lineages.some(({ number, made }) => number === lineage && made);
  const tab = open(linkTo(page, edited ? "?carried" : ""), "_blank");
  if (tab) tab.opener = null;
  else void showWayOut("new tabs", "allow-popups");
}

/**
 * Returns the function that opens the dialog.
 * @param {Page} page
 * @param {() => { title: string, fragment: () => string } | undefined} draft That of the editor, while it is open.
 */
export function prepareSharing(page, draft) {
  /** @type {HTMLDialogElement} */
  const dialog = find("#share");
  /** @type {(id: string) => HTMLInputElement} */
  const field = (id) => find(`#${id}`);
  const status = find("#share-status");
  /** What the dialog's link, snippet and file open. */
  let shared = { fragment: "", title: "" };

  /** The lesson, the exercise or the draft that can be handed out, if there is one. */
  function course() {
    const fragment = page.handOut();
    const card = fragment && JSON.parse(page.card() ?? "");
    return card ? { title: card.title, fragment: () => fragment, isQuiz: card.fields.length > 0 } : draft();
  }

  /** It throws if what is chosen cannot be put in a link. */
  function fill() {
    const [found, isHandedOut] = [course(), field("share-course").checked];
    const title = isHandedOut || page.handOut() ? (found?.title ?? "") : "";
    shared = { fragment: isHandedOut && found ? found.fragment() : page.fragment(), title };
    field("share-link").value = addressOf(shared.fragment, "");
    field("share-snippet").value = snippetFor(addressOf(shared.fragment, "?embed"), title || "A quadric patch in Quadrica");
    find("#share-purpose").textContent = isHandedOut ? "A link to hand out" : `A link that reopens ${page.whatALinkHolds()}`;
  }

  /** Offers to hand out the course, unless it is a draft that still lacks something. */
  function offerChoice() {
    const [found, fault] = [course(), find("#share-fault")];
    fault.textContent = "";
    try {
      found?.fragment();
    } catch (error) {
      fault.textContent = `Your lesson cannot be handed out yet: ${messageOf(error)}.`;
    }
    const canHandOut = Boolean(found) && !fault.textContent;
    find("#share-choice").hidden = !canHandOut;
    field(canHandOut ? "share-course" : "share-screen").checked = true;
    const isQuiz = found && "isQuiz" in found && found.isQuiz;
    find("#share-course + span").textContent = isQuiz ? "This exercise, without your answers" : "The lesson, from its beginning";
    find("#share-screen + span").textContent = page.handOut() ? "What is on screen, with what you have done" : "Only the scene on screen";
  }

  /** @param {string} id */
  async function copyField(id) {
    field(id).select();
    status.textContent = await copyAndTell(field(id).value, id === "share-link" ? "link" : "snippet");
  }
  for (const button of dialog.querySelectorAll("button")) {
    const id = button.dataset.copy;
    if (id) button.onclick = () => copyField(id);
  }

  find("#share-file").onclick = async () => {
    status.textContent = "Preparing the file…";
    status.textContent = await saveAsOneFile(shared.fragment, shared.title).then(
      () => "The file is in your downloads.",
      (error) => `The file could not be made: ${messageOf(error)}.`,
    );
  };
  find("#share-local").hidden = !IS_ON_DISK;

  function show() {
    try {
      fill();
    } catch (error) {
      dialog.close();
      return page.complain(`a link holds one net: ${messageOf(error)}`);
    }
    dialog.showModal();
    void copyField("share-link");
  }
  find("#share-choice").onchange = show;
  return () => (offerChoice(), show());
}
