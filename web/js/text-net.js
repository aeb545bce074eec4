// The net of the text version, with its numbers as fields.

/** @import { Mirror, Page } from "../types.js" */

import { find, make, setText } from "./dom.js";

const PARTS = ["x", "y", "z", "weight"];

/**
 * Returns the function that brings it up to date.
 * @param {Page} page
 */
export function prepareTextNet(page) {
  const table = find("#text-net");
  /** @type {string[]} */
  let numbers = [];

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

  return (/** @type {Mirror} */ { points, offer }) => {
    if (numbers.length !== PARTS.length * points.length) {
      table.replaceChildren(...points.flatMap(({ name }, point) => [make("span", {}, name), ...PARTS.map((_, part) => field(name, point, part))]));
    }
    numbers = points.flatMap((point) => point.numbers);
    table.querySelectorAll("input").forEach((input, k) => {
      if (!input.dataset.touched && input.value !== numbers[k]) input.value = numbers[k] ?? "";
    });
    setText(find("#text-offer"), offer);
  };
}
