import { differingPixels, expect, figure, test } from "./fixtures.js";

test("it opens on Example 1, and paints nothing at rest", async ({ viewer, page }) => {
  await expect(page.locator("#verdict")).toContainText("Ellipsoid. λ = 207/49 > 0");
  expect((await viewer.surface()).center).toEqual([0.5, 0.4, -1 / 30]);
  await viewer.settle();
  const { frames } = await viewer.call("stats");
  await page.waitForTimeout(700);
  expect((await viewer.call("stats")).frames).toBe(frames);
});

test("a slider changes the verdict, and one undo takes the gesture back", async ({ viewer, page }) => {
  const before = await viewer.call("document");
  await viewer.drag("c011.weight", [70, 0]);
  await expect(page.locator("#verdict")).toContainText("Hyperboloid of one sheet");
  await viewer.click("undo");
  expect(await viewer.call("document")).toBe(before);
  await viewer.click("redo");
  expect(await viewer.type()).toBe("hyperboloid_one_sheet");
});

test("a point follows the mouse, freely or along an axis, and Snap mends a free edit", async ({ viewer }) => {
  await viewer.holdCamera();
  const start = await viewer.handle("c110");
  expect(await viewer.drag("c110", [24, -18])).not.toContain("not_quadric");
  const end = await viewer.handle("c110");
  expect(Math.hypot(end.x - start.x - 24, end.y - start.y + 18)).toBeLessThan(0.5);

  const [x, y, z] = (await viewer.net()).points[1][1];
  await viewer.click("keep quadric", "c110");
  expect(await viewer.drag("c110.z arrow", [10, -30])).toEqual(["not_quadric"]);
  const moved = (await viewer.net()).points[1][1];
  expect([moved[0], moved[1], moved[2] > z]).toEqual([x, y, true]);
  await viewer.click("snap");
  expect(await viewer.type()).not.toBe("not_quadric");
});

test("the patch and each default element put pixels on the canvas @pixels", async ({ viewer, page }) => {
  await viewer.click("more elements");
  let before = await figure(page);
  const names = ["whole quadric", "tangent plane p", "tangent plane q", "tangent plane r", "cone vertex t", "centre z", "principal axes", "control net", "patch"];
  for (const name of names) {
    await viewer.click(name);
    await page.mouse.move(700, 10);
    await viewer.settle();
    const after = await figure(page);
    expect(await differingPixels(page, before, after), name).toBeGreaterThan(name === "patch" ? 1200 : 25);
    before = after;
  }
});

test("the mouse alone reaches five types from Example 1", async ({ viewer }) => {
  await viewer.click("c101 row");
  const oval = await viewer.drag("c101.weight", [64, 0], { steps: 16 });
  expect(oval).toEqual(["ellipsoid", "elliptic_paraboloid", "hyperboloid_two_sheets"]);
  await viewer.click("undo", "c011 row");
  const ruled = await viewer.drag("c011.weight", [40, 0], { steps: 20 });
  expect(ruled.slice(-2)).toEqual(["cone", "hyperboloid_one_sheet"]);
});

test("a typed number stays as typed, and a bad one is refused", async ({ viewer, page }) => {
  await viewer.fill("c011.weight value", "sqrt(2)/2");
  expect((await viewer.net()).weights[0][1]).toBe("sqrt(2)/2");
  await viewer.fill("c011.z value", "1/0");
  await expect(page.locator("#notice")).toContainText("of c011: division by zero");
});

test("an equation gives a patch on its surface, or says why not", async ({ viewer }) => {
  await viewer.click("open", "from a quadric", "tensor patch");
  await viewer.fill("equation", "x^2 = 1");
  expect(await viewer.type()).toBe("ellipsoid");
  await viewer.fill("equation", "x^2 + y^2 - z^2 = 1");
  await viewer.drag("c00", [20, 10]);
  const { type, equation } = await viewer.surface();
  expect(type).toBe("hyperboloid_one_sheet");
  expect(equation.zz / equation["1"]).toBeCloseTo(1, 7);
});

test("an equation is analysed as it stands, and opens as it is", async ({ viewer, page }) => {
  expect((await viewer.call("analyze", "x^2 = 1")).surfaces[0].planes).toHaveLength(2);
  await viewer.call("load", String.raw`z = \sqrt{25 - x^2 - y^2}`);
  await expect(page.locator("#notice")).toContainText("the other sign");
  expect((await viewer.surface()).axes[0].semi_axis).toBeCloseTo(5, 9);
  await viewer.call("load", "(x-500000)^2 + (y-4500000)^2 - z^2 = 1");
  expect(await viewer.type()).toBe("hyperboloid_one_sheet");
});

test("analyze changes nothing, and a failed load keeps what was open", async ({ viewer }) => {
  const before = await viewer.call("document");
  const flat = '{"points": [[[0,0,0], [1,0,0], [2,0,0]], [[0,1,0], [1,1,0]], [[0,2,0]]]}';
  expect((await viewer.call("analyze", flat)).surfaces[0].type).toBe("plane");
  expect((await viewer.call("analyze", "{")).error).toContain("line 1");
  await expect(viewer.call("load", '{"points": 1}')).rejects.toThrow("points");
  expect(await viewer.call("document")).toBe(before);
  await viewer.call("load", flat);
  expect(await viewer.type()).toBe("plane");
});

test("a free drag shows the Steiner surface, in words too, and undo brings the quadric back", async ({ viewer, page }) => {
  await viewer.click("keep nothing");
  await viewer.drag("c011", [30, 20]);
  expect((await viewer.surface()).steiner.degree).toBe(4);
  await viewer.click("nearest quadric");
  expect(decodeURIComponent(await viewer.call("link"))).toContain("quadric,nearest");
  await page.keyboard.press("F6");
  await expect(page.locator("#text-elements")).toContainText("Whole surface: degree 4");
  await page.keyboard.press("F6");
  await viewer.click("undo");
  expect((await viewer.surface()).steiner).toBeNull();
});
