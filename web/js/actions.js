// Draws the viewer's list of actions as HTML. Scripts know an action by its id, and never by its label.

/** @import { Action } from "../types.js" */

import { make, setText } from "./dom.js";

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
  control.onclick = () => press(id);
}

/**
 * Fills an element with controls. Those whose actions are still offered stay, and so keep the focus.
 * @param {HTMLElement} parent
 * @param {Action[]} actions
 * @param {(id: string) => void} press
 */
export function drawActions(parent, actions, press) {
  const old = /** @type {HTMLElement[]} */ ([...parent.children]);
  const focused = old.findIndex((child) => child.contains(document.activeElement));
  const children = actions.map((action) => {
    const made = () => (action.on === null ? make("button", {}) : make("label", {}, make("input", { type: "checkbox" }), " ", make("span", {})));
    const child = old.find(({ dataset }) => dataset.action === action.id) ?? made();
    child.dataset.action = action.id;
    bind(child.querySelector("input") ?? child, action, press);
    return child;
  });
  children.forEach((child, k) => child.isConnected || (k ? children[k - 1]?.after(child) : parent.prepend(child)));
  const gone = old.filter((child) => !children.includes(child));
  const heir = children[Math.min(focused, children.length - 1)];
  if (gone.some((child) => child === old[focused])) (heir?.querySelector("input") ?? heir)?.focus({ preventScroll: true });
  gone.forEach((child) => child.remove());
}
