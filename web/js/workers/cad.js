// Reads one CAD file away from the page. Cancel ends the worker.

import { runCadProgram } from "../cad-program.js";

/** Less would not show on the progress bar. */
const STEP = 0.005;

addEventListener("message", ({ data: { program, ...order } }) => {
  let told = 0;
  const outcome = runCadProgram(new WebAssembly.Module(program), order, (share) => {
    if (share >= told + STEP) postMessage({ share: (told = share) });
  });
  postMessage(outcome, { transfer: outcome.answer ? [outcome.answer.buffer] : [] });
});
