// Draws the viewer's list of actions as HTML. Scripts know an action by its id, and never by its label.

/** @import { Action } from "../types.js" */

import { make, setChildren, setText } from "./dom.js";

/**
 * Those that any of these ids or groups names, in the order of the names.
 * @param {Action[]} actions
 * @param {...string} names
 */
export const offered = (actions, ...names) => names.flatMap((name) => actions.filter(({ id }) => id === name || id.startsWith(`${name}/`)));

/**
 * Makes a button or a checkbox stand for an action.
 * @param {HTMLElement} control
 * @param {Action} action
 * @param {(id: string) => void} press
 */
export function bind(control, { id, label, hint, enabled, on, alias }, press) {
  if (control instanceof HTMLInputElement) control.checked = on === true;
  setText(control instanceof HTMLInputElement ? (control.nextElementSibling ?? control) : control, label);
  Object.assign(control.dataset, { handle: id.slice(id.indexOf("/") + 1), aliases: alias ? `${label}\n${alias}` : label });
  control.title = hint ?? "";
  // A disabled button would lose the focus, and with it the text version would close.
  control.ariaDisabled = String(!enabled);
  // Pressing it may leave a field, whose number then changes what it stands for. It does what it said when it was pressed.
  control.onpointerdown = () => (control.dataset.pressed = id);
  control.onkeydown = () => delete control.dataset.pressed;
  control.onclick = ({ detail: clicks }) => {
    // Likewise, the second click of a double click does what the first did.
    const meant = (clicks > 1 ? control.dataset.clicked : control.dataset.pressed) ?? id;
    delete control.dataset.pressed;
    control.dataset.clicked = meant;
    press(meant);
  };
}

/**
 * Fills an element with a button or a checkbox for each action.
 * @param {HTMLElement} parent
 * @param {Action[]} actions
 * @param {(id: string) => void} press
 */
export function drawActions(parent, actions, press) {
  const box = parent.getAttribute("role") === "radiogroup" ? { type: "radio", name: parent.dataset.actions } : { type: "checkbox" };
  const checkbox = () => make("label", {}, make("input", box), " ", make("span", {}));
  const children = setChildren(parent, actions.map(({ id }) => id), (k) => (actions[k]?.on === null ? make("button", {}) : checkbox()));
  children.forEach((child, k) => actions[k] && bind(child.querySelector("input") ?? child, actions[k], press));
}
