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
  ["No quadric", { types: ["not_quadric"] }],
  ["The edge from P to Q an ellipse", { edge: "ellipse" }],
  ["The edge from P to Q a parabola", { edge: "parabola" }],
  ["The edge from P to Q a hyperbola", { edge: "hyperbola" }],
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
  const { unmoved = [], only = "", ...target } = draft.goal ?? {};
  const targets = [...TARGETS];
  // A goal from a file may combine conditions in a way that the list does not offer.
  if (draft.goal && !targets.some(([, goal]) => JSON.stringify(goal) === JSON.stringify(target))) targets.push(["As in the file", target]);
  const options = targets.map(([label, goal], k) => new Option(label, String(k), false, JSON.stringify(goal) === JSON.stringify(target)));
  const wanted = make("select", { ariaLabel: "Goal" }, new Option("No task", ""), ...options);

  const boxes = Object.keys(UNMOVED).map((key) => make("input", { type: "checkbox", value: key, checked: unmoved.includes(key) }));
  const labels = Object.values(UNMOVED).map((name, k) => make("label", {}, boxes[k] ?? "", ` ${name}`));
  boxes.forEach((box) => (box.dataset.handle = `hold ${box.value}`));
  const isTensor = start.net.split(";").length === 9 || TENSOR_EXAMPLES.includes(start.net);
  const points = POINTS[isTensor ? "tensor" : "triangle"].split(" ").map((name) => new Option(`Only ${name} may change`, name, false, name === only));
  const point = make("select", { ariaLabel: "Which point may change" }, new Option("Any point may change", ""), ...points);
  const limits = make("fieldset", { disabled: !draft.goal }, make("legend", {}, "What must not move"), make("div", { className: "row" }, ...labels), point);

  function write() {
    const [goal, held] = [targets[parseInt(wanted.value)]?.[1], boxes.filter((box) => box.checked).map((box) => box.value)];
    draft.goal = goal && { ...goal, unmoved: held.length ? held : undefined, only: point.value || undefined };
    limits.disabled = !goal;
    // Under Keep quadric, the other points would follow the one that the student moves.
    if (goal && (point.value || held.includes("points"))) start.free = true;
    changed();
  }
  // The last step may now have another shape, without the point that was named.
  write();
  return make("div", { onchange: write }, wanted, limits);
}
