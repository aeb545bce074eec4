// The design in the text version: the dimensions as fields, and the measures.

/** @import { Mirror, Page } from "../types.js" */

import { find, make, setText } from "./dom.js";

/**
 * Returns the function that brings it up to date.
 * @param {Page} page
 */
export function prepareTextDesign(page) {
  const [fields, list] = [find("#text-dimensions"), find("#text-design ul")];

  /** @param {number} place */
  function field(place) {
    const input = make("input", { autocomplete: "off", spellcheck: false });
    input.oninput = () => (input.dataset.touched = "true");
    input.onblur = () => delete input.dataset.touched;
    input.onchange = () => {
      delete input.dataset.touched;
      page.typeDimension(place, input.value);
    };
    return make("label", {}, make("span", {}), " ", input);
  }

  return (/** @type {Mirror} */ { readings, dimensions }) => {
    resize(fields, dimensions.length, field);
    resize(list, readings.length, () => make("li", {}));
    list.querySelectorAll("li").forEach((item, k) => setText(item, readings[k] ?? ""));
    fields.querySelectorAll("span").forEach((name, k) => setText(name, dimensions[k]?.[0] ?? ""));
    fields.querySelectorAll("input").forEach((input, k) => {
      if (!input.dataset.touched) input.value = dimensions[k]?.[1] ?? "";
    });
  };
}

/**
 * Adds or removes children at the end, so that the others keep the focus.
 * @param {HTMLElement} parent
 * @param {number} count
 * @param {(place: number) => Node} child
 */
function resize(parent, count, child) {
  while (parent.childElementCount > count) parent.lastElementChild?.remove();
  while (parent.childElementCount < count) parent.append(child(parent.childElementCount));
}
