// The six jobs, each from the menu to its files, which are measured against closed formulas.

import { expectClose, integral, measureStl, save } from "./files.js";
import { expect, test } from "./fixtures.js";
import { Viewer } from "./viewer.js";

const { PI, asinh, atan, hypot, sqrt } = Math;
const degrees = (angle) => (angle * 180) / PI;

function ellipsoidHalf(a, b, c) {
  const density = (u, v) => {
    const [around, up] = [(u * PI) / 2, (v * PI) / 2];
    return Math.cos(up) * hypot(b * c * Math.cos(up) * Math.cos(around), a * c * Math.cos(up) * Math.sin(around), a * b * Math.sin(up));
  };
  return PI * PI * integral(density);
}

function towerUpTo(z, a = 30, c = 36) {
  const k = hypot(a, c) / c ** 2;
  return PI * a * (z * hypot(1, k * z) + asinh(k * z) / k);
}

const semiAxes = ({ axes }) => axes.map((axis) => axis.semi_axis).sort((a, b) => a - b);
const mirrorSag = (r) => r ** 2 / (800 + sqrt(800 ** 2 + 0.2 * r ** 2));

// Each field is first given another number, so that none passes by being the job's starting value.
const JOBS = [
  {
    title: "dish",
    fields: [["diameter", "1 m"], ["focal length", "300"], ["diameter", "500"], ["focal length", "250"], ["wall", "3"]],
    type: "elliptic_paraboloid",
    millimetres: 1,
    found: ({ dimensions }) => dimensions.focal_lengths,
    typed: [250, 250],
    extent: [500, 500, 62.5],
    area: ((8 * PI) / 3) * 250 ** 2 * (1.25 ** 1.5 - 1),
  },
  {
    title: "dome",
    fields: [["height", "12"], ["height", "9"], ["wall", "0.2"]],
    type: "ellipsoid",
    millimetres: 1000,
    found: semiAxes,
    typed: [9, 18, 25],
    extent: [50, 36, 9],
    area: ellipsoidHalf(25, 18, 9),
  },
  {
    title: "cooling tower",
    fields: [["base radius", "10*sqrt(34)"], ["wall", "0.25"]],
    type: "hyperboloid_one_sheet",
    millimetres: 1000,
    found: semiAxes,
    typed: [30, 30, 36],
    extent: [20 * sqrt(34), 20 * sqrt(34), 80],
    area: towerUpTo(20) - towerUpTo(-60),
  },
  {
    title: "funnel",
    fields: [["mouth length", "150"], ["mouth height", "90"], ["outlet height", "20"], ["wall", "1"]],
    type: "cone",
    millimetres: 1,
    found: ({ dimensions }) => dimensions.half_angles,
    typed: [degrees(atan(40 / 90)), degrees(atan(75 / 90))],
    extent: [150, 80, 70],
    area: PI * (1 - (20 / 90) ** 2) * integral((u) => hypot(90 * 40 * Math.cos(2 * PI * u), 90 * 75 * Math.sin(2 * PI * u), 75 * 40)),
  },
  {
    title: "saddle roof",
    fields: [["corner a z", "8"], ["corner c z", "8"], ["wall", "0.05"]],
    type: "hyperbolic_paraboloid",
    millimetres: 1000,
    // z = 5 + (x − 6)(y − 5)/10, which along a diagonal of the axes is s²/20.
    found: ({ dimensions, vertex }) => [...dimensions.focal_lengths, ...vertex],
    typed: [5, 5, 6, 5, 5],
    extent: [12, 10, 6],
    area: 120 * integral((u, v) => hypot(1, 1.2 * (u - 0.5), v - 0.5)),
  },
  {
    title: "mirror",
    fields: [["vertex radius", "800"], ["conic constant", "-1.2"], ["diameter", "250"], ["wall", "2"]],
    type: "hyperboloid_two_sheets",
    millimetres: 1,
    found: ({ dimensions }) => [dimensions.vertex_radius, dimensions.conic_constant],
    typed: [800, -1.2],
    extent: [250, 250, mirrorSag(125)],
    area: 2 * PI * 125 ** 2 * integral((u) => u * hypot(1, (125 * u) / sqrt(800 ** 2 + 0.2 * (125 * u) ** 2))),
  },
];

for (const job of JOBS) {
  test(`a ${job.title} is designed, and saved as an exact STEP file and a closed STL`, async ({ viewer }) => {
    await viewer.click("design", job.title);
    for (const [name, text] of job.fields) await viewer.fill(name, text);
    const wall = Number(job.fields.at(-1)[1]);

    const step = String(await save(viewer, "save step"));
    expect(step.match(/=(OPEN|CLOSED)_SHELL/g)).toHaveLength(1);
    const report = await viewer.call("analyze", step);
    expect(report.millimetres).toBe(job.millimetres);
    expectClose([report.faces.reduce((sum, face) => sum + face.area, 0)], [job.area], 1e-3);
    for (const surface of report.surfaces) {
      expect(surface.type).toBe(job.type);
      expectClose(job.found(surface), job.typed, 1e-9);
    }

    const { closed, volume, extent } = measureStl(await save(viewer, "save stl"));
    expect(closed).toBe(true);
    expectClose([volume], [job.area * wall], 1e-3);
    extent.forEach((length, k) => expect(length - job.extent[k]).toBeGreaterThan(0));
    extent.forEach((length, k) => expect(length - job.extent[k]).toBeLessThan(1.01 * wall));
  });
}

test("a tower's beams lie on it, and its section is drawn at true size", async ({ viewer }) => {
  await viewer.click("design", "cooling tower");
  await viewer.fill("beams", "12");
  const beams = String(await save(viewer, "save beams"));
  expect(beams.match(/=LINE\(/g)).toHaveLength(24);
  const points = [...beams.matchAll(/CARTESIAN_POINT\('',\((.*?)\)/g)].map((match) => match[1].split(",").map(Number));
  expect(new Set(points.map(([, , z]) => z))).toEqual(new Set([-60, 20]));
  for (const [x, y, z] of points) expectClose([hypot(x, y)], [30 * hypot(1, z / 45)], 1e-12);

  await viewer.click("cutting plane");
  const svg = String(await save(viewer, "save the section"));
  expect(svg).toContain("<title>Hyperbola: semi-axes 30 and 45 m");
  expectClose(svg.match(/width="(.*?)mm" height="(.*?)mm"/).slice(1).map(Number), [100_000, 80_000], 1e-6);
});

test("a dragged dimension is one step of undo, and survives a reload and a link", async ({ viewer, context }) => {
  await viewer.click("design", "dome");
  const before = await viewer.net();
  await viewer.drag("height handle", [0, -60]);
  const after = await viewer.net();
  expect(after.piece.sizes.slice(0, 2)).toEqual([25, 18]);
  expect(after.piece.sizes[2]).toBeGreaterThan(11);
  expectClose(semiAxes(await viewer.surface()), after.piece.sizes.toSorted((a, b) => a - b), 1e-9);

  const other = await new Viewer(await context.newPage()).open(await viewer.call("link"));
  expect(await other.net()).toEqual(after);
  expect(await other.names()).toContain("save stl");
  await other.page.close();

  await viewer.reload();
  expect(await viewer.net()).toEqual(after);
  await viewer.click("undo");
  expect(await viewer.net()).toEqual(before);
});

test("the keys that move a point leave the net under a piece alone", async ({ viewer, page }) => {
  await viewer.click("design", "dish");
  const before = await viewer.net();
  for (const key of ["2", "x", "w"]) await page.keyboard.press(key);
  await viewer.settle();
  expect(await viewer.net()).toEqual(before);
});

test("any patch's quadric can be stood upright, resized and cut", async ({ viewer }) => {
  expect(await viewer.names()).not.toContain("semi-axis a");
  const start = semiAxes(await viewer.surface());
  await viewer.click("design", "this quadric", "stand upright");
  (await viewer.surface()).center.forEach((coordinate) => expect(coordinate).toBeCloseTo(0, 10));
  await viewer.fill("semi-axis c", "20");
  const resized = semiAxes(await viewer.surface());
  expectClose(resized.slice(2), [20], 1e-9);
  expect(start.filter((length) => resized.some((other) => Math.abs(other - length) < 1e-9))).toHaveLength(2);

  await viewer.click("cut a piece");
  await viewer.fill("from height", "25");
  await viewer.click("ok");
  expect((await viewer.net()).piece.heights).toEqual([-20, 20]);
  await viewer.click("control nets", "net 2");
  expect((await viewer.net()).points.map((row) => row.length)).toEqual([3, 3, 3]);
  expect(await viewer.names()).toEqual(expect.arrayContaining(["c11", "back to the piece"]));
});

test("the text version designs and saves a dish too", async ({ viewer, page }) => {
  await page.keyboard.press("F6");
  await page.getByRole("button", { name: "Dish", exact: true }).press("Enter");
  const diameter = page.getByLabel("Diameter in millimetres");
  await diameter.fill("0,8 m");
  await diameter.press("Enter");
  await expect(page.locator("#text-design")).toContainText("800 × 800 × 160 mm");
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: "Save STL" }).press("Enter")]);
  expect(download.suggestedFilename()).toBe("dish.stl");
  await expect(page.locator("#notice")).toContainText("Its numbers are millimetres");
  expect((await viewer.net()).piece.heights).toEqual([0, 160]);
});
