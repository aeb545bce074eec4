// Turns the LaTeX of a sheet into MathML, with the program built from src/typeset.rs.

import { make } from "./dom.js";

/** @typedef {{ default(): Promise<unknown>, typeset(latex: string, block: boolean): string | undefined }} Typesetter */

/** @type {Promise<Typesetter | undefined> | undefined} */
let loading;

async function load() {
  /** @type {Typesetter} */
  const typesetter = await import(new URL("../typeset.js", import.meta.url).href);
  await typesetter.default();
  return typesetter;
}

/**
 * If the program cannot be had, the formulas stay as LaTeX.
 * @param {string} html From `src/teach/sheet.rs`, which escapes all text.
 */
export async function typeset(html) {
  const typesetter = await (loading ??= load().catch(() => (loading = undefined)));
  const sheet = make("div", { innerHTML: html });
  for (const code of sheet.querySelectorAll("code")) {
    code.outerHTML = typesetter?.typeset(code.textContent ?? "", code.matches(".formula > *")) ?? code.outerHTML;
  }
  return sheet.childNodes;
}
