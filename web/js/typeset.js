// The page's second program, built from src/bin/typeset.rs, which writes the working and the exercises.

import init, { exercises, whole_working, working } from "programs/typeset";
import { asset, compile } from "./assets.js";
import { make } from "./dom.js";

const program = { exercises, wholeWorking: whole_working, working };

/** @type {Promise<typeof program> | undefined} */
let loading;

async function loadFont() {
  document.fonts.add(await new FontFace("Quadrica Math", await asset("fonts/math.woff2")).load());
}

async function load() {
  try {
    // Without our font, the system's will do.
    const [module] = await Promise.all([compile("typeset"), loadFont().catch(() => {})]);
    await init({ module_or_path: module });
    return program;
  } catch {
    loading = undefined;
    throw new Error("the program that writes the working could not be loaded; check the connection");
  }
}

export const typesetter = () => (loading ??= load());

/** @param {string} html From `src/teach/sheet/mod.rs`, which escapes all text. */
export const nodesOf = (html) => [...make("div", { innerHTML: html }).childNodes];
