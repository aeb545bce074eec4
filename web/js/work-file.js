// All of the user's work as one file, which outlasts the browser's storage. docs/formats.md has its format.

/** @import { Work } from "../storage.js" */
/** @import { Page } from "../types.js" */

import { messageOf } from "./dom.js";
import { parseDraft } from "./draft.js";
import { newId } from "./store.js";
import { allWork, isStored, isWork, writeWork } from "./works.js";

const FORMAT = 1;
/** In bytes. It is far more than a browser stores, so a larger file is something else. */
const LARGEST = 32 << 20;

export function workFile() {
  const works = allWork().map((work) => ({ ...work, id: undefined }));
  return new TextEncoder().encode(`${JSON.stringify({ quadrica: "work", format: FORMAT, works }, undefined, 2)}\n`);
}

/** @param {Uint8Array} bytes */
export const isWorkFile = (bytes) => bytes.length <= LARGEST && /"quadrica"\s*:\s*"work"/.test(new TextDecoder().decode(bytes));

/** @type {(page: Page, entry: any, place: number) => Work} */
function checkedWork(page, entry, place) {
  const { kind, content, title, link, subjects, name, date } = entry ?? {};
  const work = { kind, id: newId(), content, title, link, subjects, name: typeof name === "string" ? name : undefined, date: Number.isFinite(date) ? date : undefined };
  try {
    if (!isWork(work)) throw new Error("its kind, title, content or link is missing");
    if (kind !== "draft") page.checkLink(link);
    else if (!parseDraft(content)) throw new Error("its content is no draft of a lesson");
    return work;
  } catch (error) {
    throw new Error(`work ${place + 1}: ${messageOf(error)}`, { cause: error });
  }
}

/**
 * Adds a file's works to those that are stored, and says in a sentence how many. A faulty file adds none.
 * @param {Page} page
 * @param {Uint8Array} bytes
 */
export function addWorkFile(page, bytes) {
  let file;
  try {
    file = JSON.parse(new TextDecoder().decode(bytes));
  } catch (error) {
    throw new Error(`the file of your work is damaged: ${messageOf(error)}`, { cause: error });
  }
  if (file.format > FORMAT) throw new Error(`format: work file format ${file.format} is newer than this version of Quadrica, which reads format ${FORMAT}`);
  if (file.format !== FORMAT || !Array.isArray(file.works)) throw new Error(`expected "format": ${FORMAT} and a list of "works"`);
  /** @type {Work[]} */
  const works = file.works.map((/** @type {unknown} */ entry, /** @type {number} */ place) => checkedWork(page, entry, place));
  let added = 0;
  for (const work of works) {
    if (isStored(work)) continue;
    if (!writeWork(work)) throw new Error(`this browser's storage is full or forbidden, and took only ${added} of the file's works`);
    added++;
  }
  const rest = works.length - added;
  return `Added ${added} ${added === 1 ? "work" : "works"} from the file.${rest ? ` ${rest} ${rest === 1 ? "was" : "were"} here already.` : ""}`;
}
