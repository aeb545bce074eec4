// The nets that the user has made. Each has a key of its own, so tabs never write over each other's.

/** @import { Description, Work } from "../storage.js" */
/** @import { Page } from "../types.js" */

import { lasting, newId, PREFIX } from "./store.js";

const KEY = "work.";

/** @type {(value: any) => value is Work} */
const isWork = (value) => ["id", "link", "net", "title"].every((key) => typeof value?.[key] === "string");

/** @param {string} id */
export function readWork(id) {
  const work = lasting.read(KEY + id);
  return isWork(work) ? work : undefined;
}

/** @param {Work} work */
export const writeWork = (work) => lasting.write(KEY + work.id, work);

/** @param {Work} work */
export const removeWork = (work) => lasting.remove(KEY + work.id);

/** Newest first. */
export function allWork() {
  const works = lasting.names().flatMap((name) => (name.startsWith(KEY) && readWork(name.slice(KEY.length))) || []);
  return works.sort((a, b) => (b.date ?? 0) - (a.date ?? 0) || a.id.localeCompare(b.id));
}

/**
 * The work as it was before another tab changed it, if that is what the event says.
 * @param {StorageEvent} event
 */
export function editedElsewhere({ key, oldValue, newValue }) {
  if (!key?.startsWith(PREFIX + KEY) || !oldValue || !newValue) return undefined;
  const [before, after] = [JSON.parse(oldValue), JSON.parse(newValue)];
  return isWork(before) && before.net !== after.net ? before : undefined;
}

/**
 * @param {Page} page
 * @param {string} link
 * @returns {Description | undefined}
 */
export const describe = (page, link) => JSON.parse(page.describe(link) ?? "null") ?? undefined;

/** The storage of format 1, unless it has been taken over as it stands. */
export function unmigrated() {
  const old = lasting.read("quadrica", "");
  return old?.format === 1 && JSON.stringify(old) !== JSON.stringify(lasting.read("migrated")) ? old : undefined;
}

/**
 * Takes over the work of format 1, and leaves it there for the version that wrote it.
 * Returns the link that was open, with its work if it is one.
 * @param {Page} page
 */
export function migrate(page) {
  const old = unmigrated();
  if (!old) return undefined;
  const links = [old.link, ...(Array.isArray(old.earlier) ? old.earlier : [])];
  const written = links.map((link, k) => {
    const found = typeof link === "string" && describe(page, link);
    if (!found || found.example || allWork().some(({ net }) => net === found.net)) return true;
    // Without dates, the ids keep them in order.
    return writeWork({ id: `${k}.${newId()}`, link, net: found.net, title: found.title });
  });
  if (written.every(Boolean)) lasting.write("migrated", old);
  return typeof old.link === "string" ? { link: old.link, work: allWork().find(({ link }) => link === old.link) } : undefined;
}
