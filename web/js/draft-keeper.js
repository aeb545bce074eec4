// The draft that this tab's editor holds, and its place among the user's works.

/** @import { Editor, Work } from "../storage.js" */

import { blankDraft, draftAsWork, parseDraft } from "./draft.js";
import { migrateDrafts } from "./migration.js";
import { ofTab } from "./store.js";
import { allWork, keepWork, readWork, removeWork, whenEditedElsewhere } from "./works.js";

export function keepDrafts() {
  migrateDrafts();
  /** @type {Editor} */
  const editor = { isOpen: false, text: "", ...ofTab.read("editor") };
  const remember = (/** @type {Partial<Editor>} */ change) => void ofTab.write("editor", Object.assign(editor, change));

  /** @param {number} [date] */
  function keep(date) {
    const work = draftAsWork(keeper.draft);
    const before = readWork("draft", editor.origin?.id);
    // The user has taken everything out of it.
    if (!work && before && before.content === editor.origin?.content) removeWork(before);
    const origin = work && keepWork({ ...work, date }, editor.origin);
    keeper.isSafe = !work || Boolean(origin);
    remember({ text: JSON.stringify(keeper.draft), origin: keeper.isSafe ? origin : editor.origin });
  }

  const keeper = {
    draft: parseDraft(editor.text) ?? blankDraft(),
    /** Whether the last change could be stored. */
    isSafe: true,
    /** @type {Readonly<Editor>} */
    editor,
    remember,

    /** Call it after each change of the draft. */
    store() {
      if (JSON.stringify(keeper.draft) !== editor.text) keep();
    },

    /** @param {Work} work */
    open({ id, content }) {
      keeper.draft = parseDraft(content) ?? blankDraft();
      remember({ text: JSON.stringify(keeper.draft), origin: { id, content } });
    },

    /** The present draft stays among the works. */
    begin(draft = blankDraft()) {
      keeper.draft = draft;
      remember({ text: "", origin: undefined });
      keeper.store();
    },

    /** For an editor that has been closed: this tab's draft as it is stored now, or else the newest. */
    catchUp() {
      const work = readWork("draft", editor.origin?.id) ?? allWork(["draft"])[0];
      if (!keeper.isSafe) return;
      if (work) keeper.open(work);
      else keeper.begin();
    },

    /** The newest other draft. */
    earlier: () => allWork(["draft"]).find(({ content }) => content !== editor.text),
  };
  whenEditedElsewhere("draft", () => (editor.isOpen ? editor.origin : undefined), keep);
  return keeper;
}
