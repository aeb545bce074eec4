// The user's work: the newest in the Open menu, and all of it in a dialog.

/** @import { Work } from "../storage.js" */
/** @import { Page } from "../types.js" */

import { find, make } from "./dom.js";
import { allWork, readWork, removeWork, writeWork } from "./works.js";

const IN_MENU = 5;
const NAME_LENGTH = 120;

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
 */
export function prepareWorkList(page, { desk, store }) {
  /** @type {HTMLDialogElement} */
  const dialog = find("#works");
  /** @type {Work[]} */
  let offered = [];
  /** What was open when the menu was last filled. */
  let offeredBeside = "";

  function offer() {
    const [works, { net, course }] = [allWork(), desk.present()];
    offered = works.filter((work) => work.net !== net || course).slice(0, IN_MENU);
    page.offerWork(offered.flatMap((work) => [nameOf(work), work.title, dateOf(work)]), works.length > 0);
  }

  /** @param {Work} work */
  function open(work) {
    dialog.close();
    page.command("link", work.link);
    desk.goOnWith(work);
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
      picture.src = `data:image/svg+xml,${encodeURIComponent(page.thumbnail(work.link) ?? "")}`;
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
    const latest = () => (work = readWork(work.id) ?? work);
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

  function show() {
    store();
    const works = allWork();
    find("#works ul").replaceChildren(...works.map(rowOf));
    find("#works-status").textContent = works.length ? "" : "Each net that you edit will be kept here.";
    dialog.showModal();
  }

  dialog.addEventListener("close", offer);
  addEventListener("storage", offer);
  return {
    /** @param {number} [k] The place in the menu. Without one, the whole list is shown. */
    choose(k) {
      const work = k === undefined ? undefined : readWork(offered[k]?.id ?? "");
      if (work) open(work);
      else show();
    },
    update() {
      const { net, course } = desk.present();
      if (offeredBeside !== net + !course) offer();
      offeredBeside = net + !course;
    },
  };
}
