// The user's work: the newest in the Open menu, and all of it in a dialog.

/** @import { Work } from "../storage.js" */
/** @import { Page } from "../types.js" */

import { find, make } from "./dom.js";
import { parseDraft } from "./draft.js";
import { download } from "./files.js";
import { askToPersist, isPersistent } from "./store.js";
import { addWorkFile, workFile } from "./work-file.js";
import { allWork, readWork, removeWork, writeWork, writings } from "./works.js";

const IN_MENU = 5;
const NAME_LENGTH = 120;
const BLANK = '<svg xmlns="http://www.w3.org/2000/svg"/>';

/** @param {Work} work */
function dateOf({ date }) {
  if (!date) return "undated";
  const year = new Date(date).getFullYear() === new Date().getFullYear() ? undefined : "numeric";
  return new Date(date).toLocaleString("en-GB", { day: "numeric", month: "short", year, hour: "2-digit", minute: "2-digit" });
}

/** @param {Work} work */
const nameOf = (work) => work.name || work.title;

/**
 * @param {Page} page
 * @param {ReturnType<typeof import("./visit.js").visit>} visit
 * @param {Record<"draft" | "course", (work: Work) => void>} openers
 */
export function prepareWorkList(page, { desk, store }, openers) {
  /** @type {HTMLDialogElement} */
  const dialog = find("#works");
  /** @type {Work[]} */
  let offered = [];
  /** What was open and stored when the menu was last filled. */
  let offeredBeside = "";

  function offer() {
    const [works, { net, course }] = [allWork(), desk.present()];
    offered = works.filter((work) => work.content !== net || course).slice(0, IN_MENU);
    page.offerWork(offered.flatMap((work) => [nameOf(work), work.title, dateOf(work)]), works.length > 0);
  }

  /** @param {Work} work */
  function open(work) {
    dialog.close();
    if (work.kind !== "net") return openers[work.kind](work);
    page.command("link", work.link ?? "");
    desk.goOnWith({ id: work.id, net: work.content });
  }

  /** @param {Work} work A draft is shown by its first step. */
  function thumbnailOf({ link, content }) {
    try {
      const steps = link ? [] : [{ ...parseDraft(content)?.steps[0], text: "1" }];
      return page.thumbnail(link ?? page.lessonFragment(JSON.stringify({ title: "1", steps })));
    } catch {
      return undefined;
    }
  }

  /**
   * Drawing takes a while, so each picture waits until it is in sight.
   * @param {Work} work
   */
  function pictureOf(work) {
    const picture = make("img", { alt: "", width: 128, height: 96 });
    new IntersectionObserver(([entry], observer) => {
      if (!entry?.isIntersecting) return;
      observer.disconnect();
      picture.src = `data:image/svg+xml,${encodeURIComponent(thumbnailOf(work) ?? BLANK)}`;
    }).observe(picture);
    return picture;
  }

  /**
   * @param {Work} work
   * @param {number} k
   */
  function rowOf(work, k) {
    const picture = pictureOf(work);
    const name = make("input", { value: nameOf(work), maxLength: NAME_LENGTH, placeholder: work.title, ariaLabel: `Name ${k + 1}` });
    const opener = make("button", { ariaLabel: `Open ${k + 1}` }, "Open");
    const remover = make("button", { ariaLabel: `Delete ${k + 1}` }, "Delete");
    const row = make("li", {}, picture, name, make("div", { className: "row" }, make("time", {}, dateOf(work)), opener, remover));
    // Another tab may have changed it since the list was drawn.
    const latest = () => (work = readWork(work.kind, work.id) ?? work);
    picture.onclick = opener.onclick = () => open(latest());
    name.oninput = () => {
      const saved = writeWork({ ...latest(), name: name.value.trim() });
      find("#works-status").textContent = saved ? "" : "The name could not be stored: this browser's storage is full.";
    };
    remover.onclick = () => {
      // Until the list is closed, a slip can be taken back.
      const deleted = !name.disabled;
      if (deleted) removeWork(latest());
      else if (!writeWork(work)) return;
      name.disabled = opener.disabled = picture.inert = deleted;
      remover.textContent = deleted ? "Restore" : "Delete";
      remover.ariaLabel = `${remover.textContent} ${k + 1}`;
    };
    return row;
  }

  function show(news = "") {
    store();
    const works = allWork();
    find("#works ul").replaceChildren(...works.map(rowOf));
    find("#works-status").textContent = news || (works.length ? "" : "Each net that you edit, each lesson that you write and each quiz that you answer will be kept here.");
    find("#works-save").hidden = find("#works-risk").hidden = !works.length;
    if (works.length) askToPersist(true);
    void isPersistent().then((promised) => (find("#works-week").hidden = promised));
    dialog.showModal();
  }

  find("#works-save").onclick = () => download("quadrica-work.json", workFile());
  find("#works-add").onclick = () => (dialog.close(), find("#file").click());
  dialog.addEventListener("close", offer);
  addEventListener("storage", offer);
  return {
    /** @param {number} [k] The place in the menu. Without one, the whole list is shown. */
    choose(k) {
      const listed = offered[k ?? -1];
      const work = listed && readWork(listed.kind, listed.id);
      if (work) open(work);
      else show();
    },
    /** @param {Uint8Array} bytes A file of works. */
    add: (bytes) => show(addWorkFile(page, bytes)),
    update() {
      const { net, course } = desk.present();
      const beside = `${net} ${!course} ${writings()}`;
      if (offeredBeside !== beside) offer();
      offeredBeside = beside;
    },
  };
}
