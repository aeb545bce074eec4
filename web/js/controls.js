// The controls that the page draws itself, and the keys that belong to the browser.

/** @import { Handle } from "../quadrica.js" */

/** @param {HTMLElement} control */
function namesOf(control) {
  const label = /** @type {HTMLInputElement} */ (control).labels?.[0];
  const text = control.dataset.handle ?? control.getAttribute("aria-label") ?? (label ?? control).textContent ?? "";
  const names = [text, ...(control.dataset.aliases?.split("\n") ?? [])];
  return [...new Set(names.map((name) => name.trim().replace(/\s+/g, " ").replace(/…$/, "").toLowerCase()))];
}

/**
 * Those that a pointer can reach now, by their labels in lower case or their `data-handle`, and by their `data-aliases`.
 * @returns {Handle[]}
 */
export function pageHandles() {
  /** @type {NodeListOf<HTMLElement>} */
  const controls = document.querySelectorAll(":is(button, input, select, textarea, summary, a[href], [data-handle]):not(:disabled)");
  return [...controls].flatMap((control) => {
    const { left, top, width, height } = control.getBoundingClientRect();
    const [x, y] = [left + width / 2, top + height / 2];
    return width > 1 && control.contains(document.elementFromPoint(x, y)) ? namesOf(control).map((name) => ({ name, x, y })) : [];
  });
}

/** A form would close a dialog too, but not in a sandbox. */
export function closeDialogsByButton() {
  addEventListener("click", ({ target }) => target instanceof Element && target.closest("[data-close]")?.closest("dialog")?.close());
}

/** eframe cancels the keys for Print, Back and Forward, so they are stopped before they reach it. */
export function leaveBrowserKeys() {
  const onKey = (/** @type {KeyboardEvent} */ event) => {
    const prints = (event.ctrlKey || event.metaKey) && (event.key.toLowerCase() === "p" || event.code === "KeyP");
    // In a text field of a Mac, the same keys move the caret.
    const movesCaret = event.target instanceof HTMLInputElement && navigator.userAgent.includes("Mac");
    const travels = (event.altKey || event.metaKey) && /^Arrow(Left|Right)$/.test(event.key) && !movesCaret;
    if (prints || travels) event.stopPropagation();
  };
  addEventListener("keydown", onKey, true);
}

/**
 * A field on the canvas hands over its text in the frame after it is left, so a button of the page waits for that.
 * @param {import("../types.js").Page} page
 */
export function finishTypingBeforeClicks(page) {
  const onClick = async (/** @type {MouseEvent} */ event) => {
    const button = event.target instanceof Element && event.target.closest("button");
    if (!button || !event.isTrusted || !page.isTyping()) return;
    event.stopPropagation();
    event.preventDefault();
    page.stopTyping();
    for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
    button.click();
  };
  addEventListener("click", onClick, true);
}
