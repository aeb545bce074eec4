// The sheet that shows the working, and printing.

/** @import { Page } from "../types.js" */

import { copy, find, make, messageOf } from "./dom.js";
import { typeset } from "./typeset.js";

/** @param {string} html */
export async function print(html) {
  const root = document.documentElement;
  find("#printout").replaceChildren(...(await typeset(html)));
  await document.fonts.load('1em "Quadrica Math"').catch(() => {});
  root.classList.add("printing");
  addEventListener("afterprint", () => root.classList.remove("printing"), { once: true });
  window.print();
}

/** @param {Page} page */
export function prepareWorking(page) {
  const [panel, steps, copyButton] = [find("#working"), find("#working-steps"), find("#working-copy")];
  let [html, latex] = ["", ""];
  /** @type {number | undefined} */
  let chosen;

  /** @param {number | undefined} step */
  function choose(step) {
    if (step !== chosen) page.spotlight(step);
    chosen = step;
    steps.querySelectorAll("button").forEach((button, k) => button.setAttribute("aria-pressed", String(k === chosen)));
  }

  async function update() {
    if (panel.hidden) return;
    const previous = html;
    try {
      [html, latex] = page.working();
    } catch (error) {
      [html, latex] = [make("p", { className: "steps" }, `Nothing to show: ${messageOf(error)}.`).outerHTML, ""];
    }
    if (html === previous) return;
    const [sheet, scrolled] = [await typeset(html), steps.scrollTop];
    steps.replaceChildren(...sheet);
    steps.querySelectorAll("li").forEach((item, k) => {
      const heading = item.querySelector("h3");
      heading?.replaceChildren(make("button", { title: "Show just this step's objects" }, heading.textContent ?? ""));
      item.onclick = () => getSelection()?.isCollapsed !== false && choose(k === chosen ? undefined : k);
    });
    steps.scrollTop = scrolled;
    copyButton.textContent = "Copy LaTeX";
    choose(chosen !== undefined && chosen < steps.querySelectorAll("li").length ? chosen : undefined);
  }

  function toggle() {
    panel.hidden = !panel.hidden;
    choose(undefined);
    void update();
    find(panel.hidden ? "canvas" : "#working-close").focus();
  }

  find("#working-close").onclick = toggle;
  find("#working-print").onclick = () => print(`<h2>Which quadric is this patch on?</h2>${html}`);
  copyButton.onclick = async () => (copyButton.textContent = (await copy(latex)) ? "Copied" : "Copying is not allowed");
  return { toggle, update };
}
