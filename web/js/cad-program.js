// Runs the program built from src/bin/cad.rs, on the page or in a worker.

/** @typedef {{ answer: Uint8Array<ArrayBuffer>, failure?: undefined } | { failure: string, answer?: undefined }} Outcome */

/**
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {(length: number) => void} resize
 * @property {() => number} address
 * @property {() => number} length
 * @property {(forViewer: boolean, tolerance: number, isLength: boolean) => number} read
 */

/**
 * Each file gets a new instance, so that its memory is given back afterwards.
 * @param {WebAssembly.Module} program
 * @param {{ bytes: Uint8Array, forViewer: boolean, tolerance: number, isLength: boolean }} order
 * @param {(share: number) => void} progress
 * @returns {Outcome}
 */
export function runCadProgram(program, { bytes, forViewer, tolerance, isLength }, progress) {
  /** @type {WebAssembly.Imports} */
  const imports = {};
  // wasm-bindgen adds to the import's name, and asks for helpers that numbers never need.
  for (const { module, name } of WebAssembly.Module.imports(program)) {
    (imports[module] ??= {})[name] = name.includes("progress") ? progress : () => {};
  }
  const cad = /** @type {Exports} */ (/** @type {unknown} */ (new WebAssembly.Instance(program, imports).exports));
  const buffer = () => new Uint8Array(cad.memory.buffer, cad.address() >>> 0, cad.length() >>> 0);
  try {
    cad.resize(bytes.length);
    buffer().set(bytes);
    return cad.read(forViewer, tolerance, isLength) ? { answer: buffer().slice() } : { failure: new TextDecoder().decode(buffer()) };
  } catch {
    return { failure: "the reader stopped, probably for lack of memory; try the quadrica command" };
  }
}
