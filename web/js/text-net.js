// The net of the text version, with its numbers as fields.

/** @import { Mirror, Page } from "../types.js" */

import { find, make, setText } from "./dom.js";

/**
 * Returns the function that brings it up to date.
 * @param {Page} page
 */
export function prepareTextNet(page) {
  const table = find("#text-net");
  /** @type {string[]} */
  let numbers = [];
  /** The names that the fields were made for. */
  let names = "";

  /**
   * @param {string} label
   * @param {number} point
   * @param {number} part
   */
  function field(label, point, part) {
    const input = make("input", { autocomplete: "off", spellcheck: false });
    input.setAttribute("aria-label", label);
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

  // As numbers are typed, the verdict above changes its length and buttons come and go. That must not move the fields.
  const above = find("#text-above");
  table.addEventListener("focusin", () => (above.style.height ||= `${above.offsetHeight}px`));
  find("#text-title").addEventListener("focus", () => (above.style.height = ""));

  return (/** @type {Mirror} */ { points, parts, offer, surfacePoint }) => {
    const wanted = [...parts, ...points.map(({ name }) => name)].join();
    if (names !== wanted) {
      const row = (/** @type {string} */ name, /** @type {number} */ point) => parts.map((letter, part) => field(`${letter} of ${name}`, point, part));
      table.replaceChildren(...points.flatMap(({ name }, point) => [make("span", {}, name), ...row(name, point)]));
    }
    names = wanted;
    numbers = points.flatMap((point) => point.numbers);
    table.querySelectorAll("input").forEach((input, k) => {
      if (!input.dataset.touched && input.value !== numbers[k]) input.value = numbers[k] ?? "";
    });
    setText(find("#text-offer"), offer);
    setText(find("#text-point"), surfacePoint);
  };
}
