import { expect, test } from "./fixtures.js";

const towards = (name, by, until) => (viewer) => viewer.drag(name, by, { steps: Math.hypot(...by) / 4, until });
const typing = (name, text) => (viewer) => viewer.fill(`${name}.weight value`, text);
const clicking = (...names) => (viewer) => viewer.click(...names);

/** For each lesson: a wrong attempt, and a right one. */
const TASKS = [
  [typing("c011", "2"), typing("c011", "1")],
  [typing("c110", "1/2"), typing("c110", "2/3")],
  [towards("T", [0, -12]), towards("T", [0, 200], "hyperboloid_two_sheets")],
  [towards("S", [12, 0]), towards("S", [320, -160], "hyperboloid_one_sheet")],
  [towards("S", [12, 0]), towards("S", [320, -80], "elliptic_paraboloid")],
  [clicking("snap to", "cone"), clicking("snap to", "sphere")],
  [clicking("play", "put the patch here"), clicking("play", "play", "put the patch here")],
  [typing("c11", "0.7"), typing("c11", "1/2")],
];

TASKS.forEach(([wrong, right], index) => {
  test(`lesson ${index + 1} refuses a wrong attempt and takes a right one`, async ({ viewer, page }) => {
    await page.emulateMedia({ reducedMotion: "reduce" });
    const [own, card] = [await viewer.call("document"), page.locator("#text-card")];
    await viewer.click("lessons");
    await viewer.click((await viewer.names()).find((name) => name.startsWith(`${index + 1}. `)));
    while ((await viewer.names()).includes("next")) await viewer.click("next");
    await wrong(viewer);
    await viewer.click("check");
    await expect(card).toContainText("Not yet");
    await viewer.click("start over");
    await right(viewer);
    await expect(card).toContainText("Solved");
    await viewer.click("leave");
    expect(await viewer.call("document")).toBe(own);
  });
});

test("the working is typeset, follows edits, and lights a step's objects", async ({ viewer, page }) => {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await viewer.click("show the working");
  await expect(page.locator("#working mfrac", { hasText: "20749" }).first()).toBeAttached();
  await page.getByText("Copy LaTeX").click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain("\\frac{207}{49}");

  await page.getByRole("button", { name: "The common point S" }).click();
  await viewer.handle("S");
  expect(await viewer.names()).not.toContain("T");
  await viewer.click("keep quadric");
  await viewer.fill("c011.z value", "2");
  await expect(page.locator("#working li").last()).toContainText("no quadric");
});

test("the quiz hides the verdict until it is answered, and a sheet can be printed", async ({ viewer, page }) => {
  await viewer.click("lessons", "exercises", "type", "cone", "start the quiz");
  await expect(page.locator("#verdict")).toHaveText("Which quadric is it?");
  await viewer.click("ellipsoid");
  await expect(page.locator("#text-card")).toContainText("No: it is a cone, not an ellipsoid");
  await viewer.click("next exercise", "cone");
  await expect(page.locator("#text-card")).toContainText("Right");

  await page.evaluate(() => (window.print = () => (window.printed = true)));
  await viewer.click("lessons", "exercises", "print a sheet");
  await page.waitForFunction(() => window.printed);
  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("heading", { name: "Solution 4" })).toBeVisible();
  await expect(page.locator("canvas")).toBeHidden();
});
