// What this tab has open, with its undo history. Each net that the user makes on it becomes a work.

/** @import { Desk, Lineage, Origin, Present, Work } from "../storage.js" */
/** @import { Page } from "../types.js" */

import { lasting, newId, ofTab } from "./store.js";
import { allWork, describe, editedElsewhere, migrate, readWork, unmigrated, writeWork } from "./works.js";

/** @returns {Desk | undefined} A new tab goes on from the last that was used. */
function storedDesk() {
  const desk = ofTab.read("desk") ?? lasting.read("desk");
  return ["link", "past", "future"].every((key) => typeof desk?.[key] === "string") ? desk : undefined;
}

export const hasStoredDesk = () => Boolean(storedDesk() ?? unmigrated());

/**
 * Opens what was open last time.
 * @param {Page} page
 */
export function resumeDesk(page) {
  const old = migrate(page);
  const desk = old && !ofTab.read("desk") ? { link: old.link, lineage: 0, past: "", future: "", course: null, origins: {} } : storedDesk();
  /** @type {Map<number, Origin>} The work that each lineage goes on with. */
  const origins = new Map(Object.entries(desk?.origins ?? {}).map(([lineage, origin]) => [Number(lineage), origin]));
  /** @type {Set<number>} The lineages whose loss the user has been warned of. */
  const warned = new Set();
  /** @returns {Present} */
  const present = () => JSON.parse(page.present());

  if (desk) page.resume(desk.lineage, desk.link, desk.past, desk.future);
  if (old?.work && old.link === desk?.link) goOnWith(old.work);
  if (desk?.course) page.command("link", desk.course);

  /** @param {Origin | undefined} origin The work that the open net is, which edits are to change. */
  function goOnWith(origin) {
    if (origin?.net === present().net) origins.set(present().lineage, { id: origin.id, net: origin.net });
  }

  /** @param {Work} work */
  function writeMakingRoom(work) {
    // The undo history of other visits is the one thing that may give way.
    return writeWork(work) || (lasting.remove("desk"), writeWork(work));
  }

  /** @param {Pick<Lineage, "number" | "link" | "net">} lineage */
  function keep({ number, link, net }) {
    const origin = origins.get(number);
    const before = origin && readWork(origin.id);
    // Where another tab has gone on with the same work, this one's becomes a work of its own.
    const ours = before?.net === origin?.net ? before : undefined;
    const repeated = !ours && allWork().some((work) => work.net === net);
    const work = { id: ours?.id ?? newId(), name: before?.name, link, net, title: describe(page, link)?.title ?? "", date: Date.now() };
    if (repeated || writeMakingRoom(work)) return void origins.set(number, { id: work.id, net });
    if (!warned.has(number)) {
      page.complain("this browser's storage is full or forbidden, so closing the page will lose your edits; Share or Export keeps them");
    }
    warned.add(number);
  }

  function keepWork() {
    /** @type {Lineage[]} */
    const lineages = JSON.parse(page.lineages());
    for (const lineage of lineages) if (lineage.made && origins.get(lineage.number)?.net !== lineage.net) keep(lineage);
    // The numbers of lineages that have left the history may be given out again.
    for (const number of origins.keys()) if (!lineages.some((lineage) => lineage.number === number)) origins.delete(number);
  }

  /** Pins, switches and the camera belong to the work, but are no edit of it. */
  function keepArrangement() {
    const { lineage, link, net } = present();
    const work = readWork(origins.get(lineage)?.id ?? "");
    if (work?.net === net && work.link !== link) writeWork({ ...work, link });
  }

  /** @param {boolean} used Whether later visits are to go on from here. */
  function store(used) {
    keepWork();
    const [{ link, lineage, course }, [past, future]] = [present(), page.history()];
    /** @type {Desk} */
    const desk = { link, lineage, course, past, future, origins: Object.fromEntries(origins) };
    if (used) keepArrangement();
    for (const storage of used ? [ofTab, lasting] : [ofTab]) {
      if (!storage.write("desk", desk) && !storage.write("desk", { ...desk, past: "", future: "" })) storage.remove("desk");
    }
  }

  // What this tab shows must outlast it, even if another tab goes on from there.
  addEventListener("storage", (event) => {
    const [before, { lineage, link, net }] = [editedElsewhere(event), present()];
    if (before?.id === origins.get(lineage)?.id && before?.net === net) keep({ number: lineage, link, net });
  });

  return {
    resumed: desk,
    present,
    store,
    goOnWith,
    origin: () => origins.get(present().lineage),
    /** Makes a work of the open net as it is. */
    adopt: () => keep({ ...present(), number: present().lineage }),
  };
}
