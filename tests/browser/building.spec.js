// Things of several quadrics, and a survey, each from the menu to its files, which are measured against formulas.

import { expectClose, integral, measure3mf, measureStl, save } from "./files.js";
import { PHONE, expect, test } from "./fixtures.js";
import { Viewer } from "./viewer.js";

const { PI, atanh, cos, hypot, sin, sqrt } = Math;
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const text = (viewer) => viewer.page.locator("#text-design ul").textContent();

/** The surface as STEP, which must be one shell. Returns the report on it, and its area. */
async function shell(viewer) {
  await viewer.click("export");
  const step = String(await save(viewer, "step"));
  expect(step.match(/=(OPEN|CLOSED)_SHELL/g)).toHaveLength(1);
  const report = await viewer.call("analyze", step);
  return { report, area: sum(report.faces.map((face) => face.area)) };
}

/** Job 6, for a design in metres or, with `perUnit` 1, in millimetres. */
async function expectBodies(viewer, area, wall, { perUnit = 1000, extent } = {}) {
  const open = async () => {
    await viewer.click("export");
    await viewer.fill("thickness", String(wall));
    await viewer.fill("print scale", "1:100");
  };
  await open();
  const solid = String(await save(viewer, "solid"));
  expect(solid.match(/=(MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS)/g)).toHaveLength(1);
  expect(solid).not.toContain("OPEN_SHELL");
  const factor = perUnit / 100;
  for (const [button, measure] of [["3mf", measure3mf], ["stl", measureStl]]) {
    await open();
    const model = measure(await save(viewer, button));
    expect([model.closed, model.unit ?? "millimeter"]).toEqual([true, "millimeter"]);
    expectClose([model.volume], [area * wall * factor ** 3], 5e-3);
    extent?.forEach((length, k) => expect(Math.abs(model.extent[k] / factor - length)).toBeLessThan(1.5 * wall));
  }
}

function bilinearArea([a, b, c, d]) {
  const side = (from, to, otherFrom, otherTo, t) => from.map((_, k) => (to[k] - from[k]) * (1 - t) + (otherTo[k] - otherFrom[k]) * t);
  return integral((u, v) => {
    const [p, q] = [side(a, b, d, c, v), side(a, d, b, c, u)];
    return hypot(p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2], p[0] * q[1] - p[1] * q[0]);
  });
}

test("an umbrella roof of four saddles becomes a flower of eight", async ({ viewer }) => {
  await viewer.click("design", "umbrella roof");
  await viewer.fill("corner b z", "6");
  const umbrella = 4 * bilinearArea([[0, 0, 3], [6, 0, 6], [6, 6, 5], [0, 6, 6]]);
  expectClose([(await shell(viewer)).area], [umbrella], 1e-3);
  await expectBodies(viewer, umbrella, 0.1, { extent: [12, 12, 3] });

  await viewer.fill("number of copies", "8");
  const [tip, edge] = [[6 * sqrt(2) * cos(PI / 8), 6 * sqrt(2) * sin(PI / 8), 5], 3 * sqrt(2)];
  const flower = 8 * bilinearArea([[0, 0, 3], [6, 0, 6], tip, [edge, edge, 6]]);
  const { report, area } = await shell(viewer);
  expect(report.surfaces.map(({ type }) => type)).toEqual(Array(8).fill("hyperbolic_paraboloid"));
  expectClose([area], [flower], 1e-3);
  await expectBodies(viewer, flower, 0.1);
});

test("six triangles stay one dome as they are dragged, through undo and in a link", async ({ viewer, context }) => {
  await viewer.click("design", "dome of triangles");
  const first = await viewer.net();
  for (const [name, by] of [["c002", [20, -30]], ["c020", [-25, 10]], ["c110", [0, -30]], ["c101", [10, -15]]]) await viewer.drag(name, by);
  const { points } = await viewer.net();
  const [p, q, r] = [points[0][0], points[0][2], points[2][0]];
  expect([p[0], p[1], p[2] > 5, q[2] - r[2]].map((x) => Math.abs(x) < 1e-9)).toEqual([true, true, false, true]);
  expectClose([hypot(q[0] - r[0], q[1] - r[1]), hypot(r[0], r[1])], [hypot(q[0], q[1]), hypot(q[0], q[1])], 1e-9);
  const { report, area } = await shell(viewer);
  expect(report.surfaces.map(({ type }) => type)).toEqual(Array(6).fill(await viewer.type()));
  expect(await viewer.type()).not.toBe("not_quadric");
  await expectBodies(viewer, area, 0.05);

  const other = await new Viewer(await context.newPage()).open(await viewer.call("link"));
  expect(await other.net()).toEqual(await viewer.net());
  await viewer.page.bringToFront();
  await viewer.click("undo", "undo", "undo", "undo");
  expect(await viewer.net()).toEqual(first);
});

test("a tank has ellipsoidal heads, and the slider catches on the sphere", async ({ viewer }) => {
  await viewer.click("design", "tank");
  await viewer.fill("diameter", "3");
  const heads = 2 * PI * 1.5 ** 2 * (1 + atanh(sqrt(0.75)) / sqrt(12));
  expectClose([(await shell(viewer)).area], [12 * PI + heads], 1e-3);
  await expectBodies(viewer, 12 * PI + heads, 0.02, { extent: [3, 3, 5.5] });

  const top = async () => (await viewer.net()).piece.above[0].bend;
  // From −4 to −1 is 22% of the track, and the pointer stops a little short of that.
  await viewer.drag("top slider", [29, 0]);
  expect(await top()).toBe(-1);
  await viewer.page.keyboard.press("F6");
  expect(await text(viewer)).toContain("One closed shell, with no crease");
});

test("a cone gets a spherical nose", async ({ viewer }) => {
  await viewer.click("design", "funnel", "design", "continue from the bottom rim");
  for (const [name, number] of [["mouth length", "150"], ["mouth width", "150"], ["outlet height", "32"]]) await viewer.fill(name, number);
  // The ruling rises 4 in 5, so the sphere that touches at the height 32 has the radius 30, and a cap 12 deep.
  const expected = PI * (24 + 75) * 85 + 2 * PI * 30 * 12;
  const { report, area } = await shell(viewer);
  expectClose([area], [expected], 1e-3);
  expectClose(report.surfaces.filter(({ sphere }) => sphere).map(({ axes }) => axes[0].semi_axis), [30, 30, 30, 30], 1e-9);
  await expectBodies(viewer, expected, 2, { perUnit: 1, extent: [150, 150, 80] });
});

test("an offset dish lies over its circle, and a wall outside leaves its face exact", async ({ viewer }) => {
  await viewer.click("design", "offset dish");
  await viewer.fill("offset of its centre", "400");
  const expected = 2 * PI * 300 ** 2 * integral((u, v) => u * hypot(1, hypot(400 + 300 * u * cos(2 * PI * v), 300 * u * sin(2 * PI * v)) / 800));
  expectClose([(await shell(viewer)).area], [expected], 1e-3);
  await expectBodies(viewer, expected, 4, { perUnit: 1, extent: [600, 600, 300] });

  await viewer.click("export", "outside");
  const { surfaces } = await viewer.call("analyze", String(await save(viewer, "solid")));
  const exact = surfaces.filter(({ type }) => type === "elliptic_paraboloid");
  expectClose(exact.flatMap(({ dimensions }) => dimensions.focal_lengths), Array(8).fill(400), 1e-8);
});

test("a saddle is cut in the user's own coordinates", async ({ viewer }) => {
  await viewer.call("load", "z = xy");
  await viewer.click("cut a piece");
  for (const [name, number] of [["from x", "0"], ["to x", "1"], ["from y", "0"], ["to y", "1"]]) await viewer.fill(name, number);
  expectClose([(await shell(viewer)).area], [integral((x, y) => hypot(1, x, y))], 1e-3);
});

/** 150 points on x² + y² = 1000z, of which those with these numbers are pressed outwards by 2. */
const DENT = [41, 54, 62];
const SURVEY = Array.from({ length: 150 }, (_, k) => {
  const [radius, angle] = [400 * sqrt((k + 0.5) / 150), 2.4 * k];
  const z = radius ** 2 / 1000 + 0.1 * sin(k * k) - (DENT.includes(k + 1) ? 2 : 0);
  return [radius * cos(angle) + 5000, radius * sin(angle), z].map((x) => x.toFixed(2)).join("\t");
}).join("\n");

async function fitSurvey(viewer) {
  await viewer.call("load", SURVEY);
  expect((await viewer.surface()).strays.map(({ point }) => point)).toEqual(DENT);
  if (!(await viewer.names()).includes("leave out stray points")) await viewer.click("points");
  await viewer.click("leave out stray points");
  const { type, points, dimensions, uncertainty, strays } = await viewer.surface();
  expect([type, points, strays.every(({ distance }) => distance > 1.5)]).toEqual(["elliptic_paraboloid", 147, true]);
  expect(Math.abs(dimensions.focal_lengths[0] - 250)).toBeLessThan(uncertainty.focal_lengths[0]);
  expect(uncertainty.focal_lengths[0]).toBeLessThan(0.1);
}

test("a survey gives a dish's focal length and its dent, survives a reload, and leads on to a piece", async ({ viewer }) => {
  await fitSurvey(viewer);
  const before = await viewer.net();
  await viewer.reload();
  expect(await viewer.net()).toEqual(before);
  await viewer.click("cut a piece");
  expectClose((await shell(viewer)).report.surfaces[0].dimensions.focal_lengths, [250, 250], 1e-3);
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("a survey is fitted", ({ viewer }) => fitSurvey(viewer));
});
