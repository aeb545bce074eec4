// The net of the text version: its numbers as fields, its pins and its switches.

/** @import { Mirror, Page } from "../types.js" */

import { find, make, setText } from "./dom.js";

const PARTS = ["x", "y", "z", "weight"];
/** Each switch with what it sets, off and on. Each includes those before it. */
const SWITCHES = [["Keep quadric", "nothing", "quadric"], ["Keep type", "quadric", "type"], ["Keep surface", "type", "surface"]];

/**
 * Returns the function that brings it up to date.
 * @param {Page} page
 */
export function prepareTextNet(page) {
  const [table, pins] = [find("#text-net"), find("#text-pins")];
  /** @type {string[]} */
  let numbers = [];

  /**
   * @param {string} label
   * @param {(checked: boolean) => void} change
   */
  function checkbox(label, change) {
    const box = make("input", { type: "checkbox" });
    box.onchange = () => change(box.checked);
    return make("label", {}, box, ` ${label}`);
  }
  const switches = SWITCHES.map(([label = "", off = "", on = ""]) => checkbox(label, (checked) => page.command("keep", checked ? on : off)));
  find("#text-keep").replaceChildren(...switches);

  /**
   * @param {string} name
   * @param {number} point
   * @param {number} part
   */
  function field(name, point, part) {
    const input = make("input", { autocomplete: "off", spellcheck: false });
    input.setAttribute("aria-label", `${PARTS[part]} of ${name}`);
    const hand = () => {
      if (input.dataset.touched) page.typeNumber(point, part, input.value);
      delete input.dataset.touched;
    };
    input.oninput = () => (input.dataset.touched = "true");
    input.onchange = () => ((input.dataset.touched = "true"), hand());
    input.onblur = hand;
    input.onkeydown = (event) => {
      if (event.isComposing) return;
      if (event.key === "Escape") {
        delete input.dataset.touched;
        input.value = numbers[4 * point + part] ?? "";
        input.select();
      } else if (event.key === "ArrowUp" || event.key === "ArrowDown") {
        event.preventDefault();
        hand();
        page.nudgeNumber(point, part, event.key === "ArrowUp");
      }
    };
    return input;
  }

  // The verdict above changes its length as numbers are typed, which must not move their fields.
  const above = find("#text-above");
  table.addEventListener("focusin", () => (above.style.height ||= `${above.offsetHeight}px`));
  find("#text-title").addEventListener("focus", () => (above.style.height = ""));

  return (/** @type {Mirror} */ { points, keep, offer }) => {
    if (pins.childElementCount !== points.length) {
      table.replaceChildren(...points.flatMap(({ name }, point) => [make("span", {}, name), ...PARTS.map((_, part) => field(name, point, part))]));
      pins.replaceChildren(...points.map(({ name }, point) => checkbox(`Pin ${name}`, () => page.command("pin", String(point)))));
    }
    numbers = points.flatMap((point) => point.numbers);
    table.querySelectorAll("input").forEach((input, k) => {
      if (!input.dataset.touched && input.value !== numbers[k]) input.value = numbers[k] ?? "";
    });
    pins.querySelectorAll("input").forEach((box, k) => (box.checked = points[k]?.pinned ?? false));
    find("#text-keep").querySelectorAll("input").forEach((box, k) => (box.checked = k < keep));
    setText(find("#text-offer"), offer);
  };
}
