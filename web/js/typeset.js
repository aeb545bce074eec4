// Turns the LaTeX of a sheet into MathML, with the program built from src/typeset.rs.

import init, { typeset as toMathml } from "programs/typeset";
import { asset, compile } from "./assets.js";
import { make } from "./dom.js";

/** @type {Promise<typeof toMathml | undefined> | undefined} */
let loading;

async function loadFont() {
  document.fonts.add(await new FontFace("Quadrica Math", await asset("fonts/math.woff2")).load());
}

async function load() {
  // Without our font, the system's will do.
  const [program] = await Promise.all([compile("typeset"), loadFont().catch(() => {})]);
  await init({ module_or_path: program });
  return toMathml;
}

/**
 * If the program cannot be had, the formulas stay as LaTeX.
 * @param {string} html From `src/teach/sheet.rs`, which escapes all text.
 */
export async function typeset(html) {
  const typesetter = await (loading ??= load().catch(() => (loading = undefined)));
  const sheet = make("div", { innerHTML: html });
  for (const code of sheet.querySelectorAll("code")) {
    code.outerHTML = typesetter?.(code.textContent ?? "", code.matches(".formula > *")) ?? code.outerHTML;
  }
  return sheet.childNodes;
}
