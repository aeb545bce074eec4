// What this tab has open, with its undo history. Each net that the user makes on it becomes a work.

/** @import { Desk, Lineage, NetOrigin, Present } from "../storage.js" */
/** @import { Page } from "../types.js" */

import { migrateNets, unmigrated } from "./migration.js";
import { lasting, ofTab } from "./store.js";
import { describe, keepWork, lossWarning, readWork, whenEditedElsewhere, writeWork } from "./works.js";

/** @returns {Desk | undefined} A new tab goes on from the last that was used. */
function storedDesk() {
  const desk = ofTab.read("desk") ?? lasting.read("desk");
  return ["link", "past", "future"].every((key) => typeof desk?.[key] === "string") ? desk : undefined;
}

/** @type {(storage: typeof ofTab, desk: Desk) => void} Without its history, if it does not fit. */
function write(storage, desk) {
  if (!storage.write("desk", desk) && !storage.write("desk", { ...desk, past: "", future: "" })) storage.remove("desk");
}

export const hasStoredDesk = () => Boolean(storedDesk() ?? unmigrated());

/**
 * Opens the net that was open last time.
 * @param {Page} page
 * @param {ReturnType<typeof import("./course-keeper.js").keepCourses>} courses
 */
export function resumeDesk(page, courses) {
  const old = migrateNets(page);
  /** @type {Desk | undefined} */
  const desk = old && !ofTab.read("desk") ? { link: old.link, lineage: 0, past: "", future: "", course: null, origins: {} } : storedDesk();
  /** @type {Map<number, NetOrigin>} The work that each lineage goes on with. */
  const origins = new Map(Object.entries(desk?.origins ?? {}).map(([lineage, origin]) => [Number(lineage), origin]));
  /** @type {Set<number>} The lineages whose loss the user has been warned of. */
  const warned = new Set();
  /** @returns {Present} */
  const present = () => JSON.parse(page.present());

  if (desk) page.resume(desk.lineage, desk.link, desk.past, desk.future);
  if (old?.work && old.link === desk?.link) goOnWith({ id: old.work.id, net: old.work.content });

  /** @param {NetOrigin | undefined} origin The work that the open net is, which edits are to change. */
  function goOnWith(origin) {
    if (origin?.net === present().net) origins.set(present().lineage, { id: origin.id, net: origin.net });
  }

  /**
   * @param {Pick<Lineage, "number" | "link" | "net">} lineage
   * @param {number} [date]
   */
  function keep({ number, link, net }, date) {
    const before = origins.get(number);
    const work = { link, content: net, title: describe(page, link)?.title ?? "", date };
    const origin = keepWork({ kind: "net", ...work }, before && { id: before.id, content: before.net });
    if (origin) return void origins.set(number, { id: origin.id, net });
    if (!warned.has(number)) page.complain(lossWarning("your edits", "Share or Export keeps them"));
    warned.add(number);
  }

  /** @param {number} [date] */
  const keepOpenNet = (date) => keep({ ...present(), number: present().lineage }, date);

  function keepNets() {
    /** @type {Lineage[]} */
    const lineages = JSON.parse(page.lineages());
    for (const lineage of lineages) if (lineage.made && origins.get(lineage.number)?.net !== lineage.net) keep(lineage);
    // The numbers of lineages that have left the history may be given out again.
    for (const number of origins.keys()) if (!lineages.some((lineage) => lineage.number === number)) origins.delete(number);
  }

  /** Pins, switches and the camera belong to the work, but are no edit of it. */
  function keepArrangement() {
    const { lineage, link, net } = present();
    const work = readWork("net", origins.get(lineage)?.id);
    if (work?.content === net && work.link !== link) writeWork({ ...work, link });
  }

  /** @param {boolean} used Whether later visits are to go on from here. */
  function store(used) {
    keepNets();
    const [{ link, lineage, course }, [past, future]] = [present(), page.history()];
    /** @type {Desk} */
    const desk = { link, lineage, course, courseOrigin: courses.origin(), past, future, origins: Object.fromEntries(origins) };
    if (used) keepArrangement();
    write(ofTab, desk);
    // A teacher's try of a draft belongs to the editor of this tab.
    if (used) write(lasting, courses.isTry() ? { ...desk, course: null } : desk);
  }

  function shownOrigin() {
    const { lineage, net } = present();
    const origin = origins.get(lineage);
    return origin?.net === net ? { id: origin.id, content: net } : undefined;
  }
  whenEditedElsewhere("net", shownOrigin, keepOpenNet);

  return {
    resumed: desk,
    present,
    store,
    goOnWith,
    origin: () => origins.get(present().lineage),
    /** Makes a work of the open net as it is. */
    adopt: () => keepOpenNet(),
  };
}
