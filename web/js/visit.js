// What the address opens, and what a reload, Back and Forward return to.

/** @import { Entry, Present } from "../storage.js" */
/** @import { Page } from "../types.js" */

import { hasStoredDesk, resumeDesk } from "./desk.js";
import { find } from "./dom.js";
import { newId, ofTab } from "./store.js";

/** The URL options that open something. `carried` marks a link as an edit that comes from an embed. */
const OPENERS = ["example", "lesson", "quiz", "carried"];
/** How long the view must be still before a mere change of camera or layers is stored, in milliseconds. */
const STILL = 500;

const options = () => new URLSearchParams(location.search);

/** A saved single file has a link within it. */
const linkInAddress = () => location.hash.slice(1) || (find("meta[name=quadrica-link]").getAttribute("content") ?? "");

const addressOpens = () => linkInAddress() !== "" || OPENERS.some((name) => options().has(name));

export const startsOnFirstExample = () => !addressOpens() && !hasStoredDesk() && !options().has("embed") && !options().has("present");

const wasReloaded = () => performance.getEntriesByType("navigation").some((entry) => Reflect.get(entry, "type") === "reload");

/** @param {Present} present Equal for two states unless one was edited or something else was opened. */
const subjectOf = ({ lineage, net, course, file }) => `${lineage} ${net} ${course !== null} ${file}`;

/** @param {Page} page */
function followAddress(page) {
  const link = linkInAddress();
  if (link) page.command("link", link);
  for (const name of link ? ["lesson", "quiz"] : ["example", "lesson", "quiz"]) {
    const value = options().get(name);
    if (value !== null) page.command(name, value);
  }
}

/**
 * @param {string} id
 * @param {boolean} [cleared] Whether to take out of the address all that opens something.
 */
function markEntry(id, cleared) {
  const url = new URL(location.href);
  if (cleared) {
    for (const name of OPENERS) if (url.searchParams.has(name)) url.searchParams.delete(name);
    url.hash = "";
  }
  try {
    history.replaceState({ quadrica: id }, "", url);
  } catch {
    // A sandbox may forbid it, and then there is no storage either.
  }
}

/**
 * An embed shows what its address says, and stores nothing.
 * @param {Page} page
 */
export function visitAsEmbed(page) {
  followAddress(page);
  addEventListener("hashchange", () => (addressOpens() ? followAddress(page) : page.command("example", "1")));
}

/**
 * Opens the stored work, and over it whatever the address names.
 * @param {Page} page
 * @param {ReturnType<typeof import("./course-keeper.js").keepCourses>} courses
 */
export function visit(page, courses) {
  const desk = resumeDesk(page, courses);
  /** The name of the present entry of the browser's history. */
  let id = "";
  /** @type {string | undefined} What the address opened, for as long as the user has only looked at it. */
  let borrowed;
  /** @type {Present | undefined} */
  let stored;
  let timer = 0;

  /**
   * @param {Entry} entry
   * @param {Pick<Present, "link" | "course">} shown
   * @param {boolean} isReload That shows just what was there, even if another tab has gone on.
   */
  function returnTo(entry, shown, isReload) {
    const reopens = entry.link !== shown.link || (shown.course !== null && entry.course === null);
    if (reopens) page.command("link", entry.link);
    if (reopens && !entry.borrowed) desk.goOnWith(entry.origin);
    if (entry.course && (reopens || entry.course !== shown.course)) (isReload ? courses.reopen : courses.catchUp)(entry);
    if (typeof entry.file === "string" && desk.present().file === null) {
      page.inform(`CAD files are not kept in the browser. To see ${entry.file || "the one that you had open"} again, open it once more.`);
    }
  }

  /** @param {boolean} isFirst Whether the page has just been loaded. */
  function arrive(isFirst) {
    // A reload that begins just before the address is cleared comes back with the old one, and without its state.
    const isReload = isFirst && wasReloaded();
    id = (isReload ? ofTab.read("last-entry") : undefined) ?? history.state?.quadrica ?? newId();
    ofTab.write("last-entry", id);
    /** @type {Entry | undefined} */
    const entry = ofTab.read(`entry.${id}`);
    const resumed = isFirst ? desk.resumed : undefined;
    if (entry) {
      returnTo(entry, resumed ? { link: resumed.link, course: null } : desk.present(), isReload);
    } else {
      if (resumed?.course) courses.catchUp(resumed);
      followAddress(page);
      courses.follow(true);
      if (options().has("carried")) (desk.present().course ? courses : desk).adopt();
      if (isFirst) page.forgetLeftCourse();
    }
    const onlyLooks = entry ? entry.borrowed : addressOpens() && !options().has("carried");
    borrowed = onlyLooks ? subjectOf(desk.present()) : undefined;
    markEntry(id, !onlyLooks);
  }

  /** @param {boolean} [leaving] Whether the address is another entry's already. */
  function store(leaving) {
    clearTimeout(timer);
    courses.follow();
    const present = { ...desk.present(), courseOrigin: courses.origin() };
    if (JSON.stringify(present) === JSON.stringify(stored)) return;
    if (borrowed !== undefined && borrowed !== subjectOf(present)) {
      borrowed = undefined;
      if (!leaving) markEntry(id, true);
    }
    // A tab that was merely opened must not become the one that the next visit goes on from.
    if (borrowed === undefined || present.courseOrigin) desk.store(stored !== undefined || present.net !== first.net || desk.origin()?.net !== firstOrigin?.net);
    const { link, course, courseOrigin, file } = present;
    /** @type {Entry} */
    const entry = { link, course, courseOrigin, file, origin: desk.origin(), borrowed: borrowed !== undefined };
    ofTab.write(`entry.${id}`, entry);
    stored = present;
  }

  const [first, firstOrigin] = [desk.present(), desk.origin()];
  arrive(true);
  addEventListener("popstate", () => {
    store(true);
    arrive(false);
  });
  addEventListener("pagehide", () => store());
  document.addEventListener("visibilitychange", () => store());

  return {
    desk,
    store,
    /** Stores an edit at once, and anything less when it has ended. */
    changed() {
      clearTimeout(timer);
      if (stored && subjectOf(stored) === subjectOf(desk.present())) timer = setTimeout(store, STILL);
      else store();
    },
  };
}
