// The design in the text version: the dimensions as fields, and the measures.

/** @import { Mirror, Page } from "../types.js" */

import { find, make, setChildren, setText } from "./dom.js";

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
    setChildren(fields, Object.keys(dimensions), field);
    setChildren(list, Object.keys(readings), () => make("li", {})).forEach((item, k) => setText(item, readings[k] ?? ""));
    fields.querySelectorAll("span").forEach((name, k) => setText(name, dimensions[k]?.[0] ?? ""));
    fields.querySelectorAll("input").forEach((input, k) => {
      if (!input.dataset.touched) input.value = dimensions[k]?.[1] ?? "";
    });
  };
}
