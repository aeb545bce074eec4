// What the user has made. Each work has a key of its own, so tabs never write over each other's.

/** @import { Kind, Origin, Work } from "../storage.js" */
/** @import { Page } from "../types.js" */

import { askToPersist, lasting, newId, PREFIX } from "./store.js";

/** @type {Record<Kind, string>} Nets were the first works, and keep their key. */
const KEYS = { net: "work.", draft: "draft.", course: "course." };
const KINDS = /** @type {Kind[]} */ (Object.keys(KEYS));

/** @type {(value: any) => value is Work} */
export const isWork = (value) =>
  KINDS.includes(value?.kind) && ["id", "content", "title", ...(value.kind === "draft" ? [] : ["link"])].every((key) => typeof value[key] === "string");

/** @type {(kind: Kind, id: string | undefined) => Work | undefined} */
export function readWork(kind, id) {
  const { net, ...stored } = lasting.read(KEYS[kind] + id) ?? {};
  const work = { content: net, ...stored, kind };
  return isWork(work) ? work : undefined;
}

let count = 0;
/** How often this tab has written a work. */
export const writings = () => count;

/** @param {Work} work */
export function writeWork({ kind, content, ...rest }) {
  count++;
  const write = () => lasting.write(KEYS[kind] + rest.id, { ...rest, [kind === "net" ? "net" : "content"]: content });
  // The undo history of other visits is the one thing that may give way.
  return write() || (lasting.remove("desk"), write());
}

/** @param {Work} work */
export const removeWork = (work) => lasting.remove(KEYS[work.kind] + work.id);

/** Newest first. */
export function allWork(kinds = KINDS) {
  const names = lasting.names();
  const works = kinds.flatMap((kind) => names.flatMap((name) => (name.startsWith(KEYS[kind]) && readWork(kind, name.slice(KEYS[kind].length))) || []));
  return works.sort((a, b) => (b.date ?? 0) - (a.date ?? 0) || a.id.localeCompare(b.id));
}

/** @param {Pick<Work, "kind" | "content">} work */
export const isStored = ({ kind, content }) => allWork([kind]).some((other) => other.content === content);

/**
 * Stores a work in the place of the one that it came from, and returns its new origin.
 * Where another tab has gone on with that one, this becomes a work of its own.
 * @param {Omit<Work, "id">} work
 * @param {Origin | undefined} origin
 * @returns {Origin | undefined} Nothing if the storage is full or forbidden.
 */
export function keepWork(work, origin) {
  const before = readWork(work.kind, origin?.id);
  const ours = before?.content === origin?.content ? before : undefined;
  const id = ours?.id ?? newId();
  const isKept = (!ours && isStored(work)) || writeWork({ ...work, id, name: before?.name, date: work.date ?? Date.now() });
  if (isKept) askToPersist(work.kind !== "net");
  return isKept ? { id, content: work.content } : undefined;
}

/**
 * What a tab shows must outlast it, even if another tab goes on from there.
 * @param {Kind} kind
 * @param {() => Origin | undefined} shown
 * @param {(date: number | undefined) => void} keepAgain It gets the old date, as the other tab's work is the newer.
 */
export function whenEditedElsewhere(kind, shown, keepAgain) {
  addEventListener("storage", ({ key, oldValue }) => {
    const origin = key?.startsWith(PREFIX + KEYS[kind]) ? shown() : undefined;
    const now = origin && key?.endsWith(`.${origin.id}`) ? readWork(kind, origin.id) : undefined;
    if (now && oldValue && now.content !== origin?.content) keepAgain(JSON.parse(oldValue).date);
  });
}

/** @type {(what: string, remedy: string) => string} */
export const lossWarning = (what, remedy) => `this browser's storage is full or forbidden, so closing the page will lose ${what}; ${remedy}`;

/**
 * @param {Page} page
 * @param {string} link
 * @returns {import("../storage.js").Description | undefined}
 */
export const describe = (page, link) => JSON.parse(page.describe(link) ?? "null") ?? undefined;
