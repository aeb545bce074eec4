// Takes over what older versions stored, and leaves it there for them.

/** @import { Page } from "../types.js" */

import { draftAsWork, parseDraft } from "./draft.js";
import { lasting, newId, ofTab } from "./store.js";
import { allWork, describe, isStored, writeWork } from "./works.js";

/** The storage of format 1, unless it has been taken over as it stands. */
export function unmigrated() {
  const old = lasting.read("quadrica", "");
  return old?.format === 1 && JSON.stringify(old) !== JSON.stringify(lasting.read("migrated")) ? old : undefined;
}

/**
 * The nets of format 1. Returns the link that was open, with its work if it is one.
 * @param {Page} page
 */
export function migrateNets(page) {
  const old = unmigrated();
  if (!old) return undefined;
  const links = [old.link, ...(Array.isArray(old.earlier) ? old.earlier : [])];
  const written = links.map((link, k) => {
    const found = typeof link === "string" && describe(page, link);
    if (!found || found.example || isStored({ kind: "net", content: found.net })) return true;
    // Without dates, the ids keep them in order.
    return writeWork({ kind: "net", id: `${k}.${newId()}`, link, content: found.net, title: found.title });
  });
  if (written.every(Boolean)) lasting.write("migrated", old);
  return typeof old.link === "string" ? { link: old.link, work: allWork(["net"]).find(({ link }) => link === old.link) } : undefined;
}

/** The one draft and the one before it, which each tab and the browser as a whole used to hold. */
export function migrateDrafts() {
  const texts = ["lesson", "earlier-lesson"].flatMap((name) => [ofTab.read(name), lasting.read(name)]);
  texts.forEach((text, k) => {
    // A draft that was taken over and then deleted must not come back.
    const done = [lasting.read("migrated-drafts") ?? []].flat();
    const draft = typeof text === "string" && !done.includes(text) && parseDraft(text);
    const work = draft && draftAsWork(draft);
    if (work && (isStored(work) || writeWork({ ...work, id: `${k}.${newId()}` }))) lasting.write("migrated-drafts", [...done, text]);
  });
}
