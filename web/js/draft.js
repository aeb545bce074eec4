// A teacher's draft of a lesson, as text and as a work.

/** @import { Draft } from "../course.js" */
/** @import { Work } from "../storage.js" */

/** @returns {Draft} */
export const blankDraft = () => ({ format: 1, title: "", steps: [] });

/**
 * A draft may still lack anything that the editor can do without.
 * @param {string} text
 * @returns {Draft | undefined}
 */
export function parseDraft(text) {
  try {
    const draft = JSON.parse(text);
    return draft.steps.every((/** @type {any} */ step) => typeof (step.net ?? step.equation) === "string") ? { ...draft, title: String(draft.title ?? "") } : undefined;
  } catch {
    return undefined;
  }
}

/**
 * @param {Draft} draft
 * @returns {Omit<Work, "id"> | undefined} Nothing for a blank one.
 */
export function draftAsWork(draft) {
  if (!draft.title && !draft.steps.length) return undefined;
  return { kind: "draft", content: JSON.stringify(draft), title: `Draft: ${draft.title.trim() || "a lesson without a title"}` };
}
