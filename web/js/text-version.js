// The verdict, the net and the elements as ordinary HTML, since a screen reader cannot see into a canvas.

/** @import { Mirror, Page } from "../types.js" */

import { drawActions, offered } from "./actions.js";
import { find, make, setChildren, setText } from "./dom.js";
import { drawFields } from "./text-fields.js";
import { prepareTextNet } from "./text-net.js";

/** @type {(list: HTMLElement, lines: string[]) => void} */
const fillList = (list, lines) => setChildren(list, Object.keys(lines), () => make("li", {})).forEach((item, k) => setText(item, lines[k] ?? ""));

/** @type {(first: HTMLElement, second: HTMLElement, isFirst: boolean) => void} */
function showOneOf(first, second, isFirst) {
  const [shown, other] = isFirst ? [first, second] : [second, first];
  // The text version closes if the focus is lost with what is hidden.
  if (other.contains(document.activeElement)) find("#text-title").focus();
  [shown.hidden, other.hidden] = [false, true];
}

/**
 * Returns the function that brings it up to date.
 * @param {Page} page
 */
export function prepareTextVersion(page) {
  const section = find("#text-version");
  const updateNet = prepareTextNet(page);
  // egui keeps the Tab key for its own controls, so leaving the canvas needs another.
  const onKey = (/** @type {KeyboardEvent} */ event) => {
    if (event.key !== "F6") return;
    event.preventDefault();
    find(section.contains(document.activeElement) ? "canvas" : "#text-title").focus();
  };
  addEventListener("keydown", onKey, true);

  /**
   * @param {string} name
   * @param {string[][]} choices Each one's value and text.
   * @param {(value: string) => void} choose
   */
  function offer(name, choices, choose) {
    /** @type {HTMLSelectElement} */
    const select = find(`#text-${name}`);
    select.hidden = choices.length === 0;
    select.onchange = () => select.value && choose(select.value);
    const options = [["", `Choose the ${name}`], ...choices];
    setChildren(select, options.map(String), (k) => new Option(options[k]?.[1], options[k]?.[0]));
  }

  const press = (/** @type {string} */ id) => page.act(id);

  /** @param {Mirror["elements"]} elements */
  function updateElements(elements) {
    const list = find("#text-elements");
    const item = (/** @type {number} */ place) => {
      const { key = "", name, explanation = "" } = elements[place] ?? {};
      const box = make("input", { type: "checkbox" });
      box.onchange = () => page.command(box.checked ? "show" : "hide", key);
      return make("li", {}, make("label", {}, box, ` ${name}`), ": ", make("span", {}), make("div", {}, explanation));
    };
    setChildren(list, elements.map(({ name }) => name), item);
    list.querySelectorAll("input").forEach((box, k) => (box.checked = elements[k]?.shown ?? false));
    list.querySelectorAll("span").forEach((span, k) => setText(span, elements[k]?.value ?? ""));
  }

  return (/** @type {Mirror} */ mirror) => {
    section.hidden = false;
    showOneOf(find("#text-graph"), find("#text-patch"), mirror.graph !== null);
    setText(find("#verdict"), mirror.verdict);
    setText(find("#notice"), mirror.notice);
    setText(find("#text-verdict"), mirror.verdict);
    setText(find("#text-equation"), mirror.equation);
    for (const row of /** @type {NodeListOf<HTMLElement>} */ (section.querySelectorAll("[data-actions]"))) {
      drawActions(row, offered(mirror.actions, ...(row.dataset.actions ?? "").split(", ")), press);
    }
    for (const group of ["example", "lesson", "exercise", "type"]) offer(group, offered(mirror.actions, group).map(({ id, label }) => [id, label]), press);
    offer("surface", mirror.surfaces.map((title, k) => [String(k), title]), (face) => page.command("surface", face));
    updateNet(mirror);
    for (const row of /** @type {NodeListOf<HTMLElement>} */ (section.querySelectorAll("[data-fields]"))) drawFields(row, mirror.fields, page);
    fillList(find("#text-design ul"), mirror.readings);
    fillList(find("#text-graph ul"), mirror.graph ?? []);
    updateElements(mirror.elements);
  };
}
