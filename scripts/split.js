// @ts-check
// Cuts the viewer's program in two: what the first screen needs, and the rest. docs/hosting.md says how they are joined.
// Binaryen's own wasm-split does much the same, but is not in its npm package.

import binaryen from "binaryen";

/** The table through which the first part calls the rest. It is empty until that has arrived. */
const TABLE = "rest";
/** In instructions. A shorter function costs little more than its entrance would, and saves a wait if the trial missed it. */
const SHORT_FUNCTION = 25;

/** @typedef {binaryen.Module} Module */
/** @typedef {Map<string, { name: string, params: binaryen.Type, results: binaryen.Type, callees: Set<string>, isImport: boolean, length: number }>} Survey */
/** @typedef {ReturnType<typeof partition>} Parts */

/** @type {<T>(length: number, item: (index: number) => T) => T[]} */
const count = (length, item) => Array.from({ length }, (_, index) => item(index));

/** @param {Module} module */
function contentsOf(module) {
  return {
    functions: count(module.getNumFunctions(), (index) => binaryen.getFunctionInfo(module.getFunctionByIndex(index))),
    exports: count(module.getNumExports(), (index) => binaryen.getExportInfo(module.getExportByIndex(index))),
    segments: count(module.getNumElementSegments(), (index) => binaryen.getElementSegmentInfo(module.getElementSegmentByIndex(index))),
    globals: count(module.getNumGlobals(), (index) => binaryen.getGlobalInfo(module.getGlobalByIndex(index))),
    tables: count(module.getNumTables(), (index) => binaryen.getTableInfo(module.getTableByIndex(index))),
  };
}

const markOf = (/** @type {string} */ name) => `ran ${name}`;

/** The program with an exported global for each function, which that function sets to 1. @param {Uint8Array} program */
export function withMarks(program) {
  const module = read(program);
  for (const { name, body, results } of contentsOf(module).functions.filter(({ body }) => body)) {
    module.addGlobal(markOf(name), binaryen.i32, true, module.i32.const(0));
    module.addGlobalExport(markOf(name), markOf(name));
    // @ts-expect-error The package does not declare this class.
    binaryen.Function.setBody(module.getFunction(name), module.block(null, [module.global.set(markOf(name), module.i32.const(1)), body], results));
  }
  return written(module);
}

/** Each function by its name, with its length and the functions that it calls. @param {Module} module */
function survey(module) {
  /** @type {Survey} */
  const functions = new Map();
  for (const { name, params, results, body } of contentsOf(module).functions) {
    const text = body ? binaryen.emitText(body) : "";
    const callees = new Set(text.match(/(?<=\((?:call|return_call|ref\.func) \$)[^\s)]+/g));
    functions.set(name, { name, params, results, callees, isImport: !body, length: text.split("(").length });
  }
  return functions;
}

/**
 * The first part is all that can be reached from the exports and from function pointers through functions that
 * ran or are short. The entrances are the functions at which that search stops.
 * @param {Module} module @param {Survey} functions @param {Set<string>} marks
 */
function partition(module, functions, marks) {
  const exported = contentsOf(module).exports.filter(({ kind }) => kind === binaryen.ExternalFunction);
  const imported = [...functions.values()].filter(({ isImport }) => isImport);
  const pointedAt = contentsOf(module).segments.flatMap(({ data }) => data);
  const reached = new Set([...imported.map(({ name }) => name), ...exported.map(({ value }) => value), ...pointedAt]);
  /** @type {Set<string>} */
  const first = new Set();
  const entrances = [];
  // A set's loop also visits what is added meanwhile.
  for (const name of reached) {
    const found = functions.get(name);
    if (!found) throw new Error(`the program refers to a function ${name} that it lacks`);
    if (marks.has(markOf(name)) || found.length <= SHORT_FUNCTION) {
      first.add(name);
      for (const callee of found.callees) reached.add(callee);
    } else {
      entrances.push(found);
    }
  }
  const rest = [...functions.values()].filter(({ name }) => !first.has(name));
  const borrowed = new Set(rest.flatMap(({ callees }) => [...callees].filter((callee) => first.has(callee))));
  return { first, rest, entrances, borrowed: [...borrowed].flatMap((name) => functions.get(name) ?? []) };
}

/**
 * Each entrance becomes a function that waits for the rest if necessary, and then passes its arguments on.
 * @param {Module} module @param {Parts} parts
 */
function cutFirstPart(module, { rest, entrances, borrowed }) {
  const wait = contentsOf(module).exports.find(({ name }) => name === "wait_for_rest")?.value;
  if (!wait) throw new Error("the program does not export wait_for_rest");
  const isMissing = () => module.ref.is_null(module.table.get(TABLE, module.i32.const(0), binaryen.funcref));
  module.addTable(TABLE, entrances.length, entrances.length);
  module.addFunction("need_rest", binaryen.none, binaryen.none, [], module.if(isMissing(), module.call(wait, [], binaryen.none)));
  for (const { name } of rest) module.removeFunction(name);
  entrances.forEach(({ name, params, results }, slot) => {
    const operands = binaryen.expandType(params).map((type, index) => module.local.get(index, type));
    const passOn = module.call_indirect(TABLE, module.i32.const(slot), operands, params, results);
    module.addFunction(name, params, results, [], module.block(null, [module.call("need_rest", [], binaryen.none), passOn], results));
  });
  for (const { name } of borrowed) module.addFunctionExport(name, name);
  for (const { name } of contentsOf(module).globals) module.addGlobalExport(name, `global ${name}`);
  for (const { name } of contentsOf(module).tables) module.addTableExport(name, `table ${name}`);
}

/**
 * The rest imports the first part's memory, tables and functions. Instantiating it fills the table of entrances.
 * @param {Module} module @param {Parts} parts
 */
function cutRest(module, { first, entrances, borrowed }) {
  for (const { name } of contentsOf(module).exports) module.removeExport(name);
  for (const { name } of contentsOf(module).segments) module.removeElementSegment(name);
  for (const name of first) module.removeFunction(name);
  for (const { name, params, results } of borrowed) module.addFunctionImport(name, "first", name, params, results);
  module.addTable(TABLE, entrances.length, entrances.length);
  for (const { name, type, mutable } of contentsOf(module).globals) module.addGlobalImport(name, "first", `global ${name}`, type, mutable);
  for (const { name } of contentsOf(module).tables) module.addTableImport(name, "first", `table ${name}`);
  // Setting the memory anew drops its data, which would overwrite that of the running program.
  module.setMemory(0, -1, null, [], false, false, "0");
  module.addMemoryImport("0", "first", "memory");
  module.addActiveElementSegment(TABLE, "entrances", entrances.map(({ name }) => name), module.i32.const(0));
}

/** @param {Uint8Array} bytes */
function read(bytes) {
  const module = binaryen.readBinary(bytes);
  module.setFeatures(module.getFeatures() | binaryen.Features.ReferenceTypes);
  return module;
}

/** @param {Module} module */
function written(module) {
  if (!module.validate()) throw new Error("a part of the viewer's program is not valid WebAssembly");
  return Buffer.from(module.emitBinary());
}

/** `marks` names the globals that were set in a trial of the program `withMarks`. @param {Uint8Array} program @param {Set<string>} marks */
export function split(program, marks) {
  const [first, rest] = [read(program), read(program)];
  const parts = partition(first, survey(first), marks);
  cutFirstPart(first, parts);
  cutRest(rest, parts);
  return { first: written(first), rest: written(rest) };
}
