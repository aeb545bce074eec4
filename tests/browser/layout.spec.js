// Measures the states that scripts/contact-sheet shows. A handle is a centre, so a canvas's controls are judged by that.

import { expect, test } from "./fixtures.js";
import { DEVICES, isControlPoint, makeVisit, VISITS } from "./states.js";

/** The least distance between the centres of small targets, by WCAG 2.2, success criterion 2.5.8. */
const TARGET = 24;
/** Half a line of text: a control whose centre is nearer to the window's edge has lost part of its label. */
const HALF_LINE = 8;
/** From the centre of Details, which ends the verdict's last line, to that line's bottom and right end. */
const VERDICT_END = { x: 30, y: 13 };
/** A point's dot and the label beside it reach about this far. */
const MARK = 12;
/** The left panel's width, and the narrowest canvas that always has one. They are those of src/viewer/panels/layout.rs. */
const [LEFT_PANEL, NARROW] = [300, 700];
/** Of the view's shorter side. The rest leaves room for T and for a quadric several times the patch's size. */
const FAIR_SHARE = 1 / 5;
/** An edge has three control points, which need two targets' room to be told apart. */
const LEAST_SPAN = 2 * TARGET;

const VIEW_BUTTONS = ["details", "fit", "tour", "overview"];
const isPoint = ({ name }) => isControlPoint(name) || /^[STUVW]$/.test(name);
const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const pairs = (items) => items.flatMap((a, k) => items.slice(k + 1).map((b) => [a, b]));
const named = (handles, names) => names.flatMap((name) => handles.find((handle) => handle.name === name) ?? []);
const missing = (handles, names) => names.filter((name) => named(handles, [name]).length === 0);

function* controlFaults(handles, controls, { width, height }) {
  for (const name of missing(handles, controls)) yield `“${name}” is out of reach`;
  const found = named(handles, [...new Set([...controls, ...VIEW_BUTTONS])]);
  for (const { name, x, y } of found) {
    if (Math.min(x, y, width - x, height - y) < HALF_LINE) yield `“${name}” is cut off by the window`;
  }
  for (const [a, b] of pairs(found)) {
    if (distance(a, b) < TARGET) yield `“${a.name}” lies on “${b.name}”`;
  }
}

function* coveredPoints(handles, canvas) {
  const [details] = named(handles, ["details"]);
  for (const point of handles.filter(isPoint)) {
    const { name, x, y } = point;
    if (x < canvas.x || y < canvas.y || x > canvas.x + canvas.width || y > canvas.y + canvas.height) yield `${name} is off the canvas`;
    if (details && x - MARK < details.x + VERDICT_END.x && y - MARK < details.y + VERDICT_END.y) yield `${name} is under the verdict`;
    for (const button of named(handles, VIEW_BUTTONS)) {
      if (distance(point, button) < TARGET) yield `${name} is under “${button.name}”`;
    }
  }
}

/** The shorter side of the view, between the verdict and Fit, which is in its bottom right corner. */
function viewSize(handles, canvas) {
  const [[details], [fit]] = [named(handles, ["details"]), named(handles, ["fit"])];
  const hasDrawerBeside = canvas.width > canvas.height && named(handles, ["c002.x value", "place on the map"]).length > 0;
  const left = canvas.x + (canvas.width >= NARROW || hasDrawerBeside ? LEFT_PANEL : 0);
  return Math.min((fit?.x ?? canvas.width) - left, (fit?.y ?? canvas.height) - (details?.y ?? 0));
}

function* patchFaults(handles, corners, canvas) {
  const hidden = missing(handles, corners);
  for (const name of hidden) yield `the corner ${name} is out of view`;
  if (hidden.length > 0) return;
  const span = Math.max(...pairs(named(handles, corners)).map(([a, b]) => distance(a, b)));
  const fair = Math.max(LEAST_SPAN, FAIR_SHARE * viewSize(handles, canvas));
  if (span < fair) yield `the patch spans ${Math.round(span)} pixels, and should span ${Math.round(fair)}`;
}

/** Runs in the page. Sizes are rounded to whole pixels, so one pixel is no fault. */
function pageFaults() {
  const faults = [];
  const nameOf = (element) => (element.id ? `#${element.id}` : `${element.localName} “${element.textContent.trim().slice(0, 30)}”`);
  const boxOf = (element) => element.getBoundingClientRect();
  const shown = (selector) => [...document.querySelectorAll(selector)].filter((element) => element.checkVisibility() && boxOf(element).width > 1);

  // The tiles fill the window if each begins where the last ends, and reaches right across.
  const tiles = shown("canvas, #side > *").map((element) => ({ element, box: boxOf(element) }));
  for (const { element, box } of tiles) {
    const meets = (start, end) => tiles.some((tile) => Math.abs(tile.box[start] - box[end]) <= 2);
    if (Math.abs(box.right - innerWidth) > 1 && !meets("left", "right")) faults.push(`${nameOf(element)} has a blank beside it`);
    if (Math.abs(box.bottom - innerHeight) > 1 && !meets("top", "bottom")) faults.push(`${nameOf(element)} has a blank below it`);
    if (box.left > 1 && !meets("right", "left")) faults.push(`${nameOf(element)} has a blank before it`);
  }

  const scrolls = (element) => element && (getComputedStyle(element).overflowY === "auto" || scrolls(element.parentElement));
  const parts = ":is(#side, dialog, #text-version:focus-within)";
  for (const element of shown(`${parts}, ${parts} *`)) {
    // Formulas, fields and lists of options are made to hold more than they show.
    if (element.closest(".formula, math, input, textarea, select") && !element.matches("input, textarea, select")) continue;
    const { left, right, top, bottom } = boxOf(element);
    if (left < -1 || right > innerWidth + 1) faults.push(`${nameOf(element)} sticks out of the window's side`);
    if ((top < -1 || bottom > innerHeight + 1) && !scrolls(element.parentElement)) faults.push(`${nameOf(element)} cannot be scrolled into the window`);
    if (element.matches("input, textarea, select") || element.clientWidth === 0) continue;
    if (element.scrollWidth > element.clientWidth + 1) faults.push(`${nameOf(element)} is too narrow for what it holds`);
  }

  for (const element of shown("#card-body, #author-body, #working-steps")) {
    // With fewer than three lines in view, a sentence cannot be read whole.
    if (element.clientHeight < 3 * parseFloat(getComputedStyle(element).lineHeight)) faults.push(`${nameOf(element)} is too low to read`);
  }
  return faults;
}

async function faultsOf(viewer, { controls, corners, bare }) {
  const { page } = viewer;
  const [handles, canvas, inPage] = await Promise.all([viewer.call("handles"), page.locator("#stage > canvas").boundingBox(), page.evaluate(pageFaults)]);
  return [
    ...controlFaults(handles, controls, page.viewportSize()),
    ...(bare ? coveredPoints(handles, canvas) : []),
    ...(corners ? patchFaults(handles, corners, canvas) : []),
    ...inPage,
  ];
}

for (const [device, options] of Object.entries(DEVICES)) {
  test.describe(device, () => {
    test.use(options);
    for (const [title, visit] of Object.entries(VISITS)) {
      test(`nothing is cut off, covered or tiny in ${title}`, async ({ page, site }) => {
        const faults = [];
        await makeVisit(page, site.url, visit, async (viewer, state) => {
          for (const fault of await faultsOf(viewer, state)) faults.push(`${state.name}: ${fault}`);
        });
        expect(faults).toEqual([]);
      });
    }
  });
}
