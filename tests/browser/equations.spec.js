// An equation as a document, used as a lecturer and a student would.

import { expect, test } from "./fixtures.js";
import { DEVICES } from "./states.js";

const text = async (viewer) => (await viewer.net()).equation;
const value = async (viewer, letter) => (await viewer.net()).parameters[letter];

test("one click, and the picture follows each key; a fault keeps the last one", async ({ viewer, page }) => {
  await viewer.click("equation");
  await page.keyboard.type("x^2 + y^2 = 1");
  await expect.poll(viewer.type).toBe("elliptic_cylinder");
  await page.keyboard.type(" + )");
  await expect(page.locator("#text-graph ul")).toContainText("at character 17");
  expect(await viewer.type()).toBe("elliptic_cylinder");
  await page.keyboard.press("Backspace");
  await page.keyboard.type("z^2");
  await expect.poll(() => text(viewer)).toBe("x^2 + y^2 = 1 + z^2");
  await viewer.click("undo");
  expect(await text(viewer)).toBe("x^2 + y^2 - z^2 = k");
});

test("a letter's slider catches on the cone, and a link and a reload bring it all back", async ({ viewer, page }) => {
  await viewer.click("equation");
  const types = await viewer.drag("parameter k", [-90, 0], { steps: 30 });
  expect(types).toEqual(["hyperboloid_one_sheet", "cone", "hyperboloid_two_sheets"]);
  await viewer.click("x = c", "contour map");
  await viewer.drag("trace plane", [-20, 20]);
  const [link, k] = [await viewer.call("link"), await value(viewer, "k")];
  expect(link).toContain("#v=2&equation=");
  await expect(page.locator("#text-graph ul")).toContainText("The trace is a hyperbola");
  await viewer.reload();
  expect(await viewer.call("link")).toBe(link);
  await viewer.click("undo");
  expect(await value(viewer, "k")).toBe(1);
  await viewer.open(link.replace("#", "?embed#"));
  expect([await value(viewer, "k"), await viewer.names()]).toEqual([k, expect.arrayContaining(["trace level", "map of the traces"])]);
});

test("Play runs through the types until Pause, and then nothing is painted", async ({ viewer, page }) => {
  await page.emulateMedia({ reducedMotion: "no-preference" });
  await viewer.click("equation");
  const { x, y } = await viewer.handle("play k");
  await viewer.mouse.click(x, y);
  await expect.poll(viewer.type, { timeout: 60_000 }).toBe("hyperboloid_two_sheets");
  await viewer.mouse.click(x, y);
  await viewer.click("undo");
  expect(await value(viewer, "k")).toBe(1);
});

test("the text version does the same, and prints the equation as typed", async ({ viewer, page }) => {
  await page.keyboard.press("F6");
  await page.getByRole("button", { name: "Equation", exact: true }).click();
  await page.getByLabel("The equation").fill("x^2 + y^2 = a z <b>");
  await page.keyboard.press("Enter");
  await expect(page.locator("#notice")).toContainText("character 17");
  await page.getByLabel("The equation").fill("x^2 + y^2 = a z");
  await page.keyboard.press("Enter");
  await page.getByLabel("z = c").check();
  await page.getByLabel("z of the trace's plane").fill("1/4");
  await page.keyboard.press("Enter");
  await expect(page.locator("#text-graph ul")).toContainText("At a = 0: line.");
  await expect(page.locator("#text-graph ul")).toContainText("The trace is a circle: x² + y² = 0.25.");
  await expect(page.locator("#text-net")).toBeHidden();
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await expect(page.locator("#printout")).toContainText("x² + y² = a z, with a = 1. Its standard form is X² + Y² = Z.");
  expect(await viewer.type()).toBe("elliptic_paraboloid");
});

test("an exercise is marked step by step, and a wrong step opens the working there", async ({ viewer, page }) => {
  await viewer.open(`${page.url().replace(/[?#].*/, "")}?quiz=1,mixed-term`);
  const card = page.locator("#text-card");
  await expect(card).toContainText("7x² + 5y² + 7z² − 4xz − 10x − 10y − 10z − 30 = 0");
  await viewer.fill("eigenvalues answer", "3, 5, 11");
  await expect(card).toContainText("3 is no root");
  await viewer.click("see the step for eigenvalues");
  await expect(page.locator("#working li").last()).toContainText("The eigenvalues");
  await viewer.click("close");
  await viewer.fill("eigenvalues answer", "9, 5, 5");
  await viewer.fill("centre or vertex answer", "(1, 1, 1)");
  await viewer.fill("standard form answer", "X^2/9 + Y^2/9 + Z^2/5 = 1");
  await expect(card.locator(".right")).toHaveCount(3);
  await card.getByRole("button", { name: "Ellipsoid", exact: true }).click();
  await expect(card).toContainText("Right: it is an ellipsoid.");
});

test("a teacher's lesson on an equation is written as format 2, and its task can be solved", async ({ viewer, page }) => {
  await viewer.click("equation", "lessons", "write a lesson", "add this scene as a step");
  await page.getByLabel("Text of step 1").fill("Make a cone.");
  await page.getByLabel("Title").fill("Pinch");
  await page.getByLabel("Goal").selectOption({ label: "A cone" });
  await viewer.click("try it");
  expect(decodeURIComponent(await viewer.call("link"))).toContain('"format":2');
  await viewer.fill("parameter k value", "0");
  await expect(page.locator("#card-outcome")).toContainText("Solved");
});

/** Textbook exercises, each with its type and its standard form. */
const LECTURE = [
  ["4x^2 - y^2 + 2z^2 - 8x + 4y + 4 = 0", "hyperboloid of two sheets", "−X² + Y²/4 − Z²/2 = 1"],
  ["5x^2 + 5y^2 + 8z^2 - 6xy = 8", "ellipsoid of revolution", "X²/4 + Y² + Z² = 1"],
  ["x^2 + y^2 + 2xy + z^2 - 4x + 2z = 3", "elliptic paraboloid", "−√2·X²/2 − √2·Z²/4 = Y"],
];

for (const [name, device, query] of [["in presentation size", DEVICES.laptop, "?present"], ["on a phone", DEVICES["phone-upright"], ""]]) {
  test.describe(() => {
    test.use(device);
    test(`three exercises go from their equation to their standard form ${name}`, async ({ viewer, page }) => {
      await viewer.open(page.url().replace(/[?#].*/, "") + query);
      for (const [equation, type, standardForm] of LECTURE) {
        if (!(await viewer.names()).includes("equation text")) await viewer.press("equation");
        await viewer.fill("equation text", equation);
        await expect(page.locator("#text-equation")).toContainText(standardForm);
        await viewer.press("standard position");
        await expect(page.locator("#verdict")).toContainText("Turned and moved");
        await viewer.press("standard position");
        if (!(await viewer.names()).includes("working")) await viewer.press("more", "show the working");
        else await viewer.press("working");
        await expect(page.locator("#working li").last()).toContainText(type);
        await viewer.press("close");
      }
    });
  });
}
