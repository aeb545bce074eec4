// The fields of the text version for S, T, the pencil and a piece's dimensions.

/** @import { Page, TextField } from "../types.js" */

import { make, setChildren, setText } from "./dom.js";

/**
 * Fills an element with the fields of the group that its `data-fields` names.
 * @param {HTMLElement} parent
 * @param {TextField[]} all
 * @param {Page} page
 */
export function drawFields(parent, all, page) {
  const group = parent.dataset.fields ?? "";
  const fields = all.filter((field) => field.group === group);

  /** @param {number} place */
  function field(place) {
    const input = make("input", { autocomplete: "off", spellcheck: false, size: 9 });
    input.oninput = () => (input.dataset.touched = "true");
    input.onblur = () => delete input.dataset.touched;
    input.onchange = () => {
      delete input.dataset.touched;
      page.typeField(group, place, input.value);
    };
    return make("label", {}, make("span", {}), " ", input);
  }

  setChildren(parent, Object.keys(fields), field);
  parent.querySelectorAll("span").forEach((name, k) => setText(name, fields[k]?.label ?? ""));
  parent.querySelectorAll("input").forEach((input, k) => {
    if (!input.dataset.touched) input.value = fields[k]?.text ?? "";
  });
}
