// The form for a task's goal. `src/teach/lesson/goal.rs` checks what it writes.

/** @import { Draft, DraftStep, Goal } from "../course.js" */

import { make } from "./dom.js";

/** @type {[label: string, goal: Goal][]} */
const TARGETS = [
  ["An ellipsoid", { types: ["ellipsoid"] }],
  ["A sphere", { sphere: true }],
  ["A hyperboloid of two sheets", { types: ["hyperboloid_two_sheets"] }],
  ["A hyperboloid of one sheet", { types: ["hyperboloid_one_sheet"] }],
  ["An elliptic paraboloid", { types: ["elliptic_paraboloid"] }],
  ["A hyperbolic paraboloid", { types: ["hyperbolic_paraboloid"] }],
  ["A cone", { types: ["cone"] }],
  ["An elliptic cylinder", { types: ["elliptic_cylinder"] }],
  ["A hyperbolic cylinder", { types: ["hyperbolic_cylinder"] }],
  ["A parabolic cylinder", { types: ["parabolic_cylinder"] }],
  ["Any oval quadric", { types: ["ellipsoid", "hyperboloid_two_sheets", "elliptic_paraboloid"] }],
  ["Any ruled quadric", { types: ["hyperboloid_one_sheet", "hyperbolic_paraboloid"] }],
  ["Any cylinder", { types: ["elliptic_cylinder", "hyperbolic_cylinder", "parabolic_cylinder"] }],
  ["Any quadric of revolution", { revolution: true }],
];
/** @type {typeof TARGETS} */
const FOR_NETS = [
  ["No quadric", { types: ["not_quadric"] }],
  ["The edge from P to Q an ellipse", { edge: "ellipse" }],
  ["The edge from P to Q a parabola", { edge: "parabola" }],
  ["The edge from P to Q a hyperbola", { edge: "hyperbola" }],
];
/** @type {typeof TARGETS} */
const FOR_EQUATIONS = [
  ["A pair of planes", { types: ["intersecting_planes", "parallel_planes", "double_plane"] }],
  ["A line", { types: ["line"] }],
  ["A point", { types: ["point"] }],
  ["No point at all", { types: ["empty"] }],
  ["A trace that is an ellipse", { trace: "ellipse" }],
  ["A trace that is a parabola", { trace: "parabola" }],
  ["A trace that is a hyperbola", { trace: "hyperbola" }],
  ["A trace that is two crossing lines", { trace: "crossing_lines" }],
  ["A trace that is a point", { trace: "point" }],
];
const UNMOVED = { points: "all points", corners: "the corners", S: "S", T: "T", conic: "the conic on t" };
const POINTS = { triangle: "c002 c011 c020 c101 c110 c200", tensor: "c00 c01 c02 c10 c11 c12 c20 c21 c22" };
/** The examples that have nine points. */
const TENSOR_EXAMPLES = ["6", "octant"];

/**
 * @param {Draft} draft
 * @param {DraftStep} start The step that the task starts from.
 * @param {() => void} changed
 */
export function goalForm(draft, start, changed) {
  const hasSlider = Boolean(start.parameters ?? start.trace);
  const { unmoved = [], only = "", sliders = !draft.goal && hasSlider, ...target } = draft.goal ?? {};
  const targets = [...TARGETS, ...(start.net ? FOR_NETS : FOR_EQUATIONS)];
  const isTarget = (/** @type {Goal} */ goal) => JSON.stringify(goal) === JSON.stringify(target);
  // A goal from a file may combine conditions in a way that the list does not offer.
  if (draft.goal && ![...TARGETS, ...FOR_NETS, ...FOR_EQUATIONS].some(([, goal]) => isTarget(goal))) targets.push(["As in the file", target]);
  const options = targets.map(([label, goal], k) => new Option(label, String(k), false, isTarget(goal)));
  const wanted = make("select", { ariaLabel: "Goal" }, new Option("No task", ""), ...options);
  const { controls, read } = start.net ? netLimits(start, unmoved, only) : equationLimits(sliders);
  const limits = make("fieldset", { disabled: !draft.goal }, make("legend", {}, "What must not move"), ...controls);

  function write() {
    const goal = targets[parseInt(wanted.value)]?.[1];
    draft.goal = goal && { ...goal, ...read() };
    limits.disabled = !goal;
    changed();
  }
  // The last step may now have another shape, without the point that was named.
  write();
  return make("div", { onchange: write }, wanted, limits);
}

/** @typedef {{ controls: HTMLElement[], read: () => Goal }} Limits */

/** @type {(start: DraftStep, unmoved: string[], only: string) => Limits} */
function netLimits(start, unmoved, only) {
  const boxes = Object.keys(UNMOVED).map((key) => make("input", { type: "checkbox", value: key, checked: unmoved.includes(key) }));
  const labels = Object.values(UNMOVED).map((name, k) => make("label", {}, boxes[k] ?? "", ` ${name}`));
  boxes.forEach((box) => (box.dataset.handle = `hold ${box.value}`));
  const { net = "" } = start;
  const isTensor = net.split(";").length === 9 || TENSOR_EXAMPLES.includes(net);
  const points = POINTS[isTensor ? "tensor" : "triangle"].split(" ").map((name) => new Option(`Only ${name} may change`, name, false, name === only));
  const point = make("select", { ariaLabel: "Which point may change" }, new Option("Any point may change", ""), ...points);

  function read() {
    const held = boxes.filter((box) => box.checked).map((box) => box.value);
    // Under Keep quadric, the other points would follow the one that the student moves.
    if (point.value || held.includes("points")) start.free = true;
    return { unmoved: held.length ? held : undefined, only: point.value || undefined };
  }
  return { controls: [make("div", { className: "row" }, ...labels), point], read };
}

/** @type {(sliders: boolean) => Limits} */
function equationLimits(sliders) {
  const box = make("input", { type: "checkbox", checked: sliders });
  box.dataset.handle = "hold the equation";
  return { controls: [make("label", {}, box, " the equation, apart from its sliders")], read: () => ({ sliders: box.checked }) };
}
