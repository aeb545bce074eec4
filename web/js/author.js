// The panel in which a teacher writes a lesson. docs/lessons.md has the format that it saves.

/** @import { Page } from "../types.js" */
/** @import { DraftStep } from "../course.js" */
/** @import { Work } from "../storage.js" */

import { goalForm } from "./author-goal.js";
import { find, make, messageOf, setText } from "./dom.js";
import { keepDrafts } from "./draft-keeper.js";
import { download } from "./files.js";
import { saveAsOneFile } from "./one-file.js";
import { addressOf, copyAndTell, IS_ON_DISK, snippetFor } from "./share.js";
import { isPersistent } from "./store.js";
import { lossWarning } from "./works.js";

/**
 * @param {string} label
 * @param {string} name What a screen reader hears, and its handle.
 * @param {() => unknown} onclick
 */
const button = (label, name, onclick) => make("button", { ariaLabel: name, onclick }, label);

/** @param {string} text */
const sentence = (text) => `${text.replace(/^./, (first) => first.toUpperCase())}.`;

/**
 * @param {Page} page
 * @param {() => void} stored Is called when the list of works may have changed.
 */
export function prepareAuthor(page, stored) {
  const [body, status] = [make("div", { id: "author-body" }), make("p", { role: "status" })];
  const link = make("input", { readOnly: true, hidden: true, ariaLabel: "Link to the lesson" });
  const week = make("span", {}, ", which may clear it after a week without a visit");
  const risk = make("p", { className: "remark" }, "Your draft is kept under Your work in this browser", week, ". Save keeps it as a file.");
  const keeper = keepDrafts();
  /** @type {{ step: DraftStep, place: number }[]} */
  let removed = [];

  /** @type {(text: string, isFault?: boolean) => void} */
  function say(text, isFault) {
    setText(status, text);
    [status.className, link.hidden] = [isFault ? "wrong" : "", true];
  }

  /** @type {(work: () => unknown) => () => Promise<void>} A fault is shown, and the draft stays. */
  const guarded = (work) => async () => {
    try {
      say("");
      await work();
    } catch (error) {
      say(sentence(messageOf(error)), true);
    }
  };

  function store() {
    keeper.store();
    if (!keeper.isSafe) say(sentence(lossWarning("this draft", "Save keeps it")), true);
    stored();
  }

  /** @type {(change: () => unknown, focus?: () => string) => () => Promise<void>} */
  const edit = (change, focus) =>
    guarded(() => {
      change();
      store();
      render();
      find(`#author [aria-label="${focus?.() ?? "Add this scene as a step"}"]`).focus();
    });

  /** @param {() => void} choose Puts another draft in the keeper. */
  const switchDraft = (choose) => edit(() => (choose(), (removed = [])), () => "Title");

  /**
   * @template {string} Key
   * @param {{ [key in Key]?: string }} owner
   * @param {Key} key
   * @param {string} name
   * @param {string} placeholder
   */
  function textField(owner, key, name, placeholder) {
    const field = make(key === "title" ? "input" : "textarea", { value: owner[key] ?? "", ariaLabel: name, placeholder, dir: "auto" });
    field.oninput = () => {
      owner[key] = field.value;
      store();
    };
    return field;
  }

  /** @returns {DraftStep} */
  function scene() {
    if (JSON.parse(page.document()).piece) say("A step holds a patch, so the student will see one patch of this piece and not all of it.", true);
    return JSON.parse(page.scene());
  }

  /** @type {(step: DraftStep, k: number) => HTMLElement} */
  function stepItem(step, k) {
    const [name, { draft }] = [`step ${k + 1}`, keeper];
    const takeScene = () => void (draft.steps[k] = { ...scene(), text: step.text });
    const remove = () => void (removed.push({ step, place: k }), draft.steps.splice(k, 1));
    const buttons = [
      button("Show", `Show ${name}`, guarded(() => page.showScene(JSON.stringify({ ...step, text: name })))),
      button("Retake", `Retake ${name}`, () => edit(takeScene, () => `Retake ${name}`)().then(() => status.textContent || say(`Step ${k + 1} now has this scene.`))),
      k > 0 ? button("↑", `Move ${name} up`, edit(() => draft.steps.splice(k - 1, 0, ...draft.steps.splice(k, 1)), () => `Text of step ${k}`)) : "",
      button("×", `Remove ${name}`, edit(remove)),
    ];
    const heading = make("div", { className: "row heading" }, make("h3", {}, `Step ${k + 1}`), ...buttons);
    return make("div", {}, heading, textField(step, "text", `Text of ${name}`, "What the student should see or do here"));
  }

  function render() {
    const [{ draft }, earlier] = [keeper, keeper.earlier()];
    const last = draft.steps.at(-1);
    const putBack = () => removed.splice(-1).forEach(({ step, place }) => draft.steps.splice(place, 0, step));
    const add = button("Add this scene as a step", "Add this scene as a step", edit(() => draft.steps.push(scene()), () => `Text of step ${draft.steps.length}`));
    const task = last && [
      make("h3", {}, "The task"),
      make("p", {}, "The student starts from the last step's scene, and must reach this goal."),
      goalForm(draft, last, store),
      textField(draft, "hint", "Hint", "A hint, for whoever asks"),
      textField(draft, "moral", "Moral", "What is said when it is solved"),
    ];
    body.replaceChildren(
      textField(draft, "title", "Title", "The lesson's title"),
      ...draft.steps.map(stepItem),
      last ? "" : make("p", {}, "Set the scene: open a net or an equation, turn the view, switch elements on or off. Then add it."),
      make("div", { className: "row" }, add, removed.length ? button("Put it back", "Put it back", edit(putBack)) : ""),
      ...(task ?? []),
      make(
        "div",
        { className: "row" },
        last ? button("New lesson", "New lesson", switchDraft(keeper.begin)) : "",
        earlier ? button("Earlier draft", "Earlier draft", switchDraft(() => keeper.open(keeper.earlier() ?? earlier))) : "",
      ),
      last ? risk : "",
    );
    void isPersistent().then((promised) => (week.hidden = promised));
  }

  /** Format 2 has equations, the parameter domain, and nets that name their layout. Without those, every version reads the lesson. */
  const format = () => (keeper.draft.steps.some((step) => step.equation || step.at || /:|quartic-octant/.test(step.net ?? "")) ? 2 : 1);
  const file = () => `${JSON.stringify({ ...keeper.draft, format: format() }, undefined, 2)}\n`;
  /** It throws what the draft still lacks. */
  const fragment = () => page.lessonFragment(file());

  function save() {
    fragment();
    const name = keeper.draft.title.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "").slice(0, 60) || "my";
    download(`${name}.lesson.json`, new TextEncoder().encode(file()));
  }

  async function saveWithViewer() {
    const start = fragment();
    say("Preparing the file…");
    await saveAsOneFile(start, keeper.draft.title);
    say("The file is in your downloads. It holds the whole viewer, and opens on the first step.");
  }

  /** @param {boolean} embedded */
  async function share(embedded) {
    const address = addressOf(fragment(), embedded ? "?embed" : "");
    link.value = embedded ? snippetFor(address, keeper.draft.title) : address;
    const news = await copyAndTell(link.value, embedded ? "snippet for your page" : "link");
    say(IS_ON_DISK ? `${news} It works on this computer only. For students, use Save as one file.` : news, IS_ON_DISK);
    link.hidden = false;
    link.select();
  }

  function tryIt() {
    fragment();
    window.quadrica.load(file());
    keeper.remember({ tried: JSON.parse(page.progress())[1].subjects[0] });
  }

  function close() {
    panel.hidden = true;
    keeper.remember({ isOpen: false });
    find("canvas").focus();
  }

  const outlets = [
    button("Save", "Save", guarded(save)),
    button("Save as one file", "Save as one file", guarded(saveWithViewer)),
    button("Link", "Copy the lesson's link", guarded(() => share(false))),
    button("Embed", "Copy the lesson's embed", guarded(() => share(true))),
    make("button", { className: "main", onclick: guarded(tryIt) }, "Try it"),
  ];
  const panel = make(
    "section",
    { id: "author", ariaLabel: "Your lesson", hidden: !keeper.editor.isOpen },
    make("div", { className: "row heading" }, make("h2", {}, "Your lesson"), button("Close", "Close your lesson", close)),
    body,
    make("footer", {}, status, link, make("div", { className: "row" }, ...outlets)),
  );
  find("#side").prepend(panel);
  if (!panel.hidden) render();

  /** @param {() => void} choose */
  function open(choose) {
    page.act("course/leave");
    panel.hidden = false;
    keeper.remember({ isOpen: true });
    void switchDraft(choose)();
  }

  return {
    write: () => open(keeper.editor.isOpen ? () => {} : keeper.catchUp),
    /** Begins a draft with a copy of the open lesson, unless that is a try of the present draft. */
    change(isTry = false) {
      const lesson = page.lesson();
      open(() => lesson && !isTry && keeper.begin(JSON.parse(lesson)));
    },
    /** @param {Work} work */
    open: (work) => open(() => keeper.open(work)),
    /** @param {string | undefined} subject */
    isTry: (subject) => keeper.editor.isOpen && subject === keeper.editor.tried,
    /** What Share is to hand out while the editor is open. */
    handOut: () => (panel.hidden ? undefined : { title: keeper.draft.title, fragment }),
  };
}
