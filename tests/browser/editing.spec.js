import { readFileSync } from "node:fs";
import { PHONE, expect, test } from "./fixtures.js";

/** Every number of a document, as x, y, z and weight for each point. */
const numbersOf = ({ points, weights }) => points.flat().flatMap((point, k) => [...point, weights.flat()[k]]).map(String);
const semiAxes = async (viewer) => (await viewer.surface()).axes.map((axis) => axis.semi_axis).sort();

async function expectRest(viewer) {
  await viewer.settle();
  const { frames } = await viewer.call("stats");
  await viewer.page.waitForTimeout(700);
  expect((await viewer.call("stats")).frames).toBe(frames);
}

test("a whole net can be typed with Tab, and every number stays", async ({ viewer, page }) => {
  const cone = "2 0 2 3/8 4/3 4*sqrt(3)/9 4/3 9/16 1/2 sqrt(3)/2 1 1 4/3 -4*sqrt(3)/9 4/3 9/16 2 0 1 1/2 1/2 -sqrt(3)/2 1 1".split(" ");
  await viewer.click("c011 row");
  const last = await viewer.handle("c200.weight value");
  await viewer.click("c002.x value");
  // No waiting between the keys: they come faster than the frames do.
  for (const number of cone) {
    await page.keyboard.type(number);
    await page.keyboard.press("Tab");
  }
  await expect.poll(async () => numbersOf(await viewer.net())).toEqual(cone);
  expect(await viewer.surface()).toMatchObject({ type: "cone", exact: true });
  expect(await viewer.handle("c200.weight value")).toEqual(last);
});

test("Snap keeps what was typed, Escape cancels, and other ways to write a number are understood", async ({ viewer, page }) => {
  await viewer.click("c011 row");
  const before = numbersOf(await viewer.net());
  await viewer.fill("c110.z value", "1,25");
  await viewer.fill("c002.x value", "－０．５");
  await viewer.click("c020.y value");
  await page.keyboard.type("7");
  await page.keyboard.press("Escape");
  await viewer.settle();
  expect(numbersOf(await viewer.net())).toEqual(before.with(18, "1.25").with(0, "-0.5"));
  await expect(page.locator("#verdict")).toContainText(/not a quadric|no quadric/i);

  await viewer.click("snap");
  const mended = numbersOf(await viewer.net());
  expect([mended[18], mended[0]]).toEqual(["1.25", "-0.5"]);
  expect(await viewer.type()).not.toBe("not_quadric");
  await viewer.click("new tensor patch");
  expect(numbersOf(await viewer.net())).toHaveLength(36);
});

test("the text version types literally, cancels, nudges, pins and snaps", async ({ viewer, page }) => {
  await viewer.click("c011 row");
  await page.keyboard.press("F6");
  const field = page.getByLabel("z of c110");
  await field.focus();
  const place = await field.boundingBox();
  await field.fill("1,5");
  await page.keyboard.press("Tab");
  await expect(page.getByLabel("weight of c110")).toBeFocused();
  await page.keyboard.type("9");
  await page.keyboard.press("Escape");
  await expect(page.locator("#text-offer")).toContainText("keeps the number you typed");
  expect([await field.boundingBox(), (await viewer.net()).weights[1][1]]).toEqual([place, "2/3"]);

  await page.getByLabel("Pin c101").check();
  await page.locator("#text-version").getByRole("button", { name: "Snap" }).click();
  await page.getByLabel("Keep type").check();
  const [type, { points }] = [await viewer.type(), await viewer.net()];
  expect(points[1]).toMatchObject([[-2, 2, 3], { 2: 1.5 }]);
  await field.press("ArrowUp");
  await expect(field).not.toHaveValue("1.5");
  expect([await viewer.type(), (await viewer.net()).points[1][0]]).toEqual([type, [-2, 2, 3]]);
});

test("trips out and back restore the net, by point, slider and key", async ({ viewer, page }) => {
  const [before, axes] = [await viewer.call("document"), await semiAxes(viewer)];
  await viewer.holdCamera();
  await viewer.drag("c011.weight", [45, 0], { steps: 2 });
  await viewer.drag("c011.weight", [-45, 0], { steps: 2 });
  expect(await viewer.call("document")).toBe(before);
  await page.keyboard.press("Escape");
  for (const key of ["z", "z", "z", "Shift+z", "Shift+z", "Shift+z"]) await page.keyboard.press(key);
  await viewer.click("c011 row");
  expect(await viewer.call("document")).toBe(before);

  // Two points in turn, so that only the rule itself can bring the first one back.
  for (const [name, by] of [["c011", [30, -40]], ["c110", [-20, 25]], ["c110", [20, -25]], ["c011", [-30, 40]]]) {
    await viewer.drag(name, by, { steps: 2 });
  }
  (await semiAxes(viewer)).forEach((length, k) => expect(Math.abs(length / axes[k] - 1)).toBeLessThan(1e-4));
});

test("pulling a middle point leaves the corners exactly as they were", async ({ viewer }) => {
  const corners = ({ points }) => [points[0][0], points[0][2], points[2][0]];
  const before = await viewer.net();
  await viewer.drag("c011", [0, -60], { steps: 3 });
  const after = await viewer.net();
  expect(corners(after)).toEqual(corners(before));
  expect(after.points[0][1][2]).toBeGreaterThan(1.2);
});

test("a cone that keeps its type follows the mouse, even a nearly flat one, and then the page rests", async ({ viewer, site }) => {
  await viewer.open(`${site.url}?example=5`);
  await viewer.click("keep type");
  for (const text of [undefined, readFileSync("tests/samples/locked-cone.json", "utf8")]) {
    if (text) await viewer.call("load", text);
    await viewer.holdCamera();
    for (const [name, [dx, dy]] of [["c101", [25, -20]], ["c200", [-20, -25]]]) {
      const start = await viewer.handle(name);
      expect(await viewer.drag(name, [dx, dy], { steps: 2 })).toEqual(["cone"]);
      const end = await viewer.handle(name);
      expect(Math.hypot(end.x - start.x - dx, end.y - start.y - dy), name).toBeLessThan(1);
    }
  }
  await expectRest(viewer);
});

test("T leaves a sphere a sphere, and a pinned point says why it does not move", async ({ viewer, page, site }) => {
  await viewer.open(`${site.url}?example=6`);
  await viewer.click("pin");
  for (const keep of ["keep type", "keep surface"]) {
    await viewer.click(keep);
    const [before, [radius]] = [await viewer.net(), await semiAxes(viewer)];
    await viewer.drag("T", [18, -22], { steps: 2 });
    const after = await viewer.net();
    expect([(await viewer.surface()).sphere, after.points[0][1]]).toEqual([true, before.points[0][1]]);
    expect(after).not.toEqual(before);
    if (keep === "keep surface") expect((await semiAxes(viewer))[0]).toBeCloseTo(radius, 8);
  }
  const before = await viewer.call("document");
  await viewer.drag("c01", [30, 0], { steps: 1 });
  await expect(page.locator("#notice")).toContainText("pinned");
  expect(await viewer.call("document")).toBe(before);
});

test("the camera holds still under a slider, and then brings the net back", async ({ viewer, page }) => {
  const [{ x, y }, still] = [await viewer.handle("c011.z"), await viewer.camera()];
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 200, y, { steps: 3 });
  await viewer.settle();
  expect([await viewer.camera(), (await viewer.names()).includes("c011")]).toEqual([still, false]);
  await page.mouse.up();
  await viewer.settle();
  expect(await viewer.names()).toEqual(expect.arrayContaining(["c002", "c011", "c020", "c101", "c110", "c200"]));
});

test.describe("with a soft keyboard", () => {
  test.use(PHONE);

  test("1.25 is 1.25, and the field stays above the keys", async ({ viewer, page }) => {
    const tap = async (name) => page.touchscreen.tap(...Object.values(await viewer.handle(name)));
    await tap("net");
    await tap("c011 row");
    await tap("c200.z value");
    await viewer.settle();
    // As on an iPhone, the keyboard takes its room from the visual viewport alone.
    await page.evaluate(() => {
      Object.defineProperty(visualViewport, "height", { value: 380 });
      visualViewport.dispatchEvent(new Event("resize"));
    });
    await expect.poll(async () => (await viewer.call("handles")).find(({ name }) => name === "c200.z value")?.y ?? Infinity).toBeLessThan(370);
    for (const letter of "1.25") await page.keyboard.insertText(letter);
    await page.keyboard.press("Enter");
    await expect.poll(async () => (await viewer.net()).points[2][0][2]).toBe(1.25);
  });
});

test("a dead key leaves an equation in order", async ({ viewer, page }) => {
  await viewer.click("c011 row", "open", "from a quadric", "equation");
  await page.keyboard.press("ControlOrMeta+a");
  const tools = await page.context().newCDPSession(page);
  for (const letter of "x^2+y^2-z^2=1") {
    if (letter === "^") await tools.send("Input.imeSetComposition", { text: "^", selectionStart: 1, selectionEnd: 1 });
    await page.keyboard.insertText(letter);
  }
  await page.keyboard.press("Enter");
  await expect.poll(viewer.type).toBe("hyperboloid_one_sheet");
});
