// The panel in which a teacher writes a lesson. docs/lessons.md has the format that it saves.

/** @import { Page } from "../types.js" */
/** @import { Draft, DraftStep } from "../course.js" */

import { goalForm } from "./author-goal.js";
import { copy, find, make, messageOf, setText } from "./dom.js";
import { download } from "./files.js";
import { addressOf } from "./share.js";
import { recall, remember } from "./store.js";

/** @returns {Draft} */
const blank = () => ({ format: 1, title: "", steps: [] });

/** @param {string} name */
function recalled(name) {
  try {
    const draft = JSON.parse(recall(name) ?? "");
    return Array.isArray(draft.steps) ? /** @type {Draft} */ (draft) : blank();
  } catch {
    return blank();
  }
}

/**
 * @param {string} label
 * @param {string} name What a screen reader hears, and its handle.
 * @param {() => unknown} onclick
 */
const button = (label, name, onclick) => make("button", { ariaLabel: name, onclick }, label);

/**
 * Returns the function that opens it, on the draft or on a copy of the open lesson.
 * @param {Page} page
 */
export function prepareAuthor(page) {
  const [body, status] = [make("div", { id: "author-body" }), make("p", { role: "status" })];
  const link = make("input", { readOnly: true, hidden: true, ariaLabel: "Link to the lesson" });
  let [draft, earlier] = [recalled("lesson"), recalled("earlier-lesson")];
  /** @type {{ step: DraftStep, place: number } | undefined} */
  let removed;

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
      say(`${messageOf(error).replace(/^./, (first) => first.toUpperCase())}.`, true);
    }
  };

  const store = () => void remember("lesson", JSON.stringify(draft));

  /** @type {(change: () => unknown, focus?: () => string) => () => Promise<void>} */
  const edit = (change, focus) =>
    guarded(() => {
      change();
      store();
      render();
      find(`#author [aria-label="${focus?.() ?? "Add this scene as a step"}"]`).focus();
    });

  /** @param {Draft} next The present draft is kept as the earlier one. */
  function replace(next) {
    if (draft.steps.length && JSON.stringify(draft) !== JSON.stringify(next)) earlier = draft;
    [draft, removed] = [next, undefined];
    remember("earlier-lesson", JSON.stringify(earlier));
  }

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
  const scene = () => JSON.parse(page.scene());

  /** @type {(step: DraftStep, k: number) => HTMLElement} */
  function stepItem(step, k) {
    const name = `step ${k + 1}`;
    const takeScene = () => void (draft.steps[k] = { ...scene(), text: step.text });
    const remove = () => void ((removed = { step, place: k }), draft.steps.splice(k, 1));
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
    const last = draft.steps.at(-1);
    const putBack = () => void (removed && draft.steps.splice(removed.place, 0, removed.step), (removed = undefined));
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
      last ? "" : make("p", {}, "Set the scene: open a net, turn the view, switch elements on or off. Then add it."),
      make("div", { className: "row" }, add, removed ? button("Put it back", "Put it back", edit(putBack)) : ""),
      ...(task ?? []),
      make(
        "div",
        { className: "row" },
        last ? button("New lesson", "New lesson", edit(() => replace(blank()))) : "",
        earlier.steps.length ? button("Earlier draft", "Earlier draft", edit(() => replace(earlier))) : "",
      ),
    );
  }

  const file = () => `${JSON.stringify(draft, undefined, 2)}\n`;

  function save() {
    page.lessonFragment(file());
    const name = draft.title.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "").slice(0, 60) || "my";
    download(`${name}.lesson.json`, new TextEncoder().encode(file()));
  }

  /** @param {boolean} embedded */
  async function share(embedded) {
    const address = addressOf(page.lessonFragment(file()), embedded ? "?embed" : "");
    const frame = make("iframe", { title: draft.title, width: "720", height: "480" });
    frame.setAttribute("src", address);
    link.value = embedded ? frame.outerHTML : address;
    const what = embedded ? "snippet for your page" : "link";
    say((await copy(link.value)) ? `The ${what} is on your clipboard.` : `The ${what} is selected, ready to be copied.`);
    link.hidden = false;
    link.select();
  }

  function close() {
    panel.hidden = true;
    find("canvas").focus();
  }

  const tryIt = make("button", { className: "main", onclick: guarded(() => (page.lessonFragment(file()), window.quadrica.load(file()))) }, "Try it");
  const outlets = [button("Save", "Save", guarded(save)), button("Link", "Copy the lesson's link", guarded(() => share(false))), button("Embed", "Copy the lesson's embed", guarded(() => share(true)))];
  const panel = make(
    "section",
    { id: "author", ariaLabel: "Your lesson", hidden: true },
    make("div", { className: "row heading" }, make("h2", {}, "Your lesson"), button("Close", "Close your lesson", close)),
    body,
    make("footer", {}, status, link, make("div", { className: "row" }, ...outlets, tryIt)),
  );
  find("#side").prepend(panel);

  return (/** @type {boolean} */ fromOpenLesson) => {
    const open = fromOpenLesson ? page.lesson() : undefined;
    page.act("course/leave");
    panel.hidden = false;
    void edit(() => open && replace(JSON.parse(open)), () => "Title")();
  };
}
