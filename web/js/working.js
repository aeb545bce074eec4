// The panel that shows the working, and printing it or a sheet of exercises.

/** @import { Page } from "../types.js" */
/** @import { Working } from "../course.js" */

import { copy, find, make, messageOf } from "./dom.js";
import { printSheet } from "./print.js";
import { nodesOf, typesetter } from "./typeset.js";

/**
 * @param {Page} page
 * @param {string} first The brief of the first exercise.
 * @param {number} count
 * @param {boolean} solutions Whether to print those in place of the questions.
 */
export async function printExercises(page, first, count, solutions) {
  try {
    printSheet(nodesOf((await typesetter()).exercises(first, count, solutions)));
  } catch (error) {
    page.complain(messageOf(error));
  }
}

/** Of its usual size. A formula that is still too wide can be scrolled. */
const SMALLEST_FORMULA = 0.6;

/**
 * A matrix or a fraction cannot be broken, so a line with one that is too wide is set smaller.
 * @param {HTMLElement} list
 */
function fitFormulas(list) {
  const lines = /** @type {HTMLElement[]} */ ([...list.querySelectorAll(".formula")]);
  // All are measured before any is changed, which takes one layout and not hundreds.
  lines.forEach((line) => (line.style.fontSize = ""));
  const scales = lines.map((line) => {
    const indent = parseFloat(getComputedStyle(line).paddingLeft);
    return line.scrollWidth > line.clientWidth ? (0.97 * (line.clientWidth - indent)) / (line.scrollWidth - indent) : 1;
  });
  scales.forEach((scale, k) => scale < 1 && lines[k]?.style.setProperty("font-size", `${Math.max(scale, SMALLEST_FORMULA)}em`));
}

/** @param {Page} page */
export function prepareWorking(page) {
  const [panel, list, copyButton] = [find("#working"), find("#working-steps"), find("#working-copy")];
  /** @type {Working["steps"]} */
  let steps = [];
  /** @type {Set<number>} Only these steps have their lines written, which keeps a drag quick. */
  const unfolded = new Set();
  /** @type {number | undefined} The step whose objects the view shows. */
  let chosen;
  /** What the panel was last made from. */
  let shown = "";

  /** @param {number | undefined} step */
  function choose(step) {
    if (step !== chosen) page.spotlight(step === undefined ? undefined : steps[step]?.show);
    chosen = step;
    list.querySelectorAll("h3 button").forEach((button, k) => button.setAttribute("aria-pressed", String(k === chosen)));
  }

  /**
   * @param {HTMLLIElement} item
   * @param {number} step
   */
  function enliven(item, step) {
    const [heading, summary] = [item.querySelector("h3"), item.querySelector("summary")];
    const title = heading?.textContent ?? "";
    heading?.replaceChildren(make("button", { title: "Show just this step's objects" }, title));
    item.onclick = () => getSelection()?.isCollapsed !== false && choose(step === chosen ? undefined : step);
    if (!summary) return;
    summary.dataset.handle = `how: ${title}`;
    summary.onclick = async (event) => {
      event.preventDefault();
      event.stopPropagation();
      if (!unfolded.delete(step)) unfolded.add(step);
      await update();
      list.querySelectorAll("li")[step]?.querySelector("summary")?.focus();
    };
  }

  async function update() {
    if (panel.hidden) return;
    try {
      const program = await typesetter();
      const source = page.working();
      if (shown === (shown = `${source} ${[...unfolded]}`)) return;
      /** @type {Working} */
      const working = JSON.parse(program.working(source, Uint32Array.from(unfolded)));
      const scrolled = list.scrollTop;
      steps = working.steps;
      list.replaceChildren(...nodesOf(working.html));
      fitFormulas(list);
      list.scrollTop = scrolled;
    } catch (error) {
      [steps, shown] = [[], ""];
      list.replaceChildren(make("p", {}, `Nothing to show: ${messageOf(error)}.`));
    }
    list.querySelectorAll("li").forEach(enliven);
    copyButton.textContent = "Copy LaTeX";
    choose(chosen !== undefined && chosen < steps.length ? chosen : undefined);
  }

  function toggle() {
    panel.hidden = !panel.hidden;
    choose(undefined);
    void update();
    find(panel.hidden ? "canvas" : "#working-close").focus();
  }

  /** Opens at the step where an answer went astray. */
  async function consult() {
    panel.hidden = false;
    await update();
    const { consulted } = JSON.parse(page.working());
    const found = steps.findIndex(({ topic }) => topic === consulted);
    const step = found < 0 ? steps.length - 1 : found;
    unfolded.add(step);
    await update();
    const item = list.querySelectorAll("li")[step];
    item?.querySelector("button")?.focus({ preventScroll: true });
    if (item) list.scrollTop += item.getBoundingClientRect().top - list.getBoundingClientRect().top;
  }

  /** @type {(asLatex: boolean, use: (text: string) => unknown) => Promise<void>} */
  const withWhole = async (asLatex, use) => {
    try {
      await use((await typesetter()).wholeWorking(page.working(), asLatex));
    } catch (error) {
      page.complain(messageOf(error));
    }
  };
  new ResizeObserver(() => requestAnimationFrame(() => fitFormulas(list))).observe(panel);
  find("#working-close").onclick = toggle;
  find("#working-print").onclick = () => withWhole(false, (html) => printSheet(nodesOf(html)));
  copyButton.onclick = () => withWhole(true, async (latex) => (copyButton.textContent = (await copy(latex)) ? "Copied" : "Copying is not allowed"));
  return { toggle, update, consult };
}
