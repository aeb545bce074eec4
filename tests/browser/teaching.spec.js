import { readdir, readFile } from "node:fs/promises";
import { expect, test } from "./fixtures.js";
import { Viewer } from "./viewer.js";

const towards = (name, by, until) => (viewer) => viewer.drag(name, by, { steps: Math.hypot(...by) / 4, until });
const typing = (name, text) => (viewer) => viewer.fill(`${name}.weight value`, text);
const clicking = (...names) => (viewer) => viewer.click(...names);

/** For each lesson: a wrong attempt, and a right one. */
const TASKS = [
  [typing("c011", "2"), typing("c011", "1")],
  [typing("c110", "1/2"), typing("c110", "2/3")],
  [towards("T", [0, -12]), towards("T", [0, 200], "hyperboloid_two_sheets")],
  [towards("S", [12, 0]), towards("S", [320, -160], "hyperboloid_one_sheet")],
  [towards("S", [12, 0]), towards("S", [320, -160], "elliptic_paraboloid")],
  [clicking("snap to", "cone"), clicking("snap to", "sphere")],
  [clicking("play", "put the patch here"), clicking("play", "play", "put the patch here")],
  [typing("c11", "0.7"), typing("c11", "1/2")],
  [(viewer) => viewer.drag("trace level", [10, 0]), (viewer) => viewer.fill("trace level value", "2")],
  [(viewer) => viewer.fill("parameter k value", "3"), (viewer) => viewer.fill("parameter k value", "-3")],
  [typing("c110", "3/4"), typing("c110", "7/10")],
  [(viewer) => viewer.drag("parameter point", [6, 0]), (viewer) => viewer.fill("u value", "5/8").then(() => viewer.fill("v value", "5/8"))],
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

for (const [place, width, height, option] of [
  ["an embed", 720, 480, "&embed"],
  ["a phone held sideways", 844, 390, ""],
  ["presentation size", 1280, 720, "&present"],
]) {
  test(`in ${place}, the patch keeps 30% of the height and Next keeps its place`, async ({ page, site }) => {
    await page.setViewportSize({ width, height });
    const viewer = await new Viewer(page).open(`${site.url}?lesson=1${option}`);
    const first = await viewer.handle("next");
    // These have the widest scenes, and the pencil's card. The session's own tests try every step.
    for (const lesson of [2, 4, 7]) {
      await viewer.call("load", await readLesson(lesson));
      await viewer.settle();
      for (;;) {
        const handles = await viewer.call("handles");
        const corners = handles.filter(({ name }) => ["c002", "c020", "c200", "c00", "c02", "c20", "c22"].includes(name));
        const span = (key) => Math.max(...corners.map((corner) => corner[key])) - Math.min(...corners.map((corner) => corner[key]));
        expect(corners.length).toBeGreaterThan(2);
        expect(Math.max(span("x"), span("y")) / height, `lesson ${lesson}, ${await page.locator("#card-place").textContent()}`).toBeGreaterThanOrEqual(0.3);
        const { name, ...onward } = handles.find(({ name }) => name === "next" || name === "check");
        expect(onward).toEqual(first);
        if (name === "check") break;
        await viewer.click("next");
      }
    }
  });
}

/** Ours, with the net shown in each step, so that the corners have handles. */
async function readLesson(number) {
  const name = (await readdir("src/teach/lessons")).find((name) => name.startsWith(`${number}-`));
  return (await readFile(`src/teach/lessons/${name}`, "utf8")).replaceAll('"show": "', '"show": "net ');
}

test("the working is typeset, unfolds, follows edits, and lights a step's objects", async ({ viewer, page }) => {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await viewer.click("show the working");
  await expect(page.locator("#working mfrac", { hasText: "20749" }).first()).toBeAttached();
  await page.getByText("Copy LaTeX").click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toContain("\\frac{207}{49}");

  const apex = page.locator("#working li", { hasText: "The point T" });
  await expect(apex.locator("mfrac", { hasText: /^79$/ })).toHaveCount(0);
  await apex.getByText("How").click();
  await expect(apex.locator("mfrac", { hasText: /^79$/ }).first()).toBeVisible();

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
  await viewer.click("lessons", "exercises", "level 1", "print a sheet");
  await page.waitForFunction(() => window.printed);
  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("heading", { name: "Which quadric is it?" })).toHaveCount(4);
  await expect(page.locator("#printout")).not.toContainText("Solution");
  await expect(page.locator("#printout")).toContainText("?quiz=4f,1");
  await expect(page.locator("canvas")).toBeHidden();

  await page.emulateMedia({ media: "screen" });
  await viewer.click("lessons", "exercises", "print the solutions");
  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("heading", { name: "Solution 4: Level 1, exercise 4f" })).toBeVisible();
});

test("an exercise marks each step, opens the one that went astray, and gives a summary", async ({ page, site }) => {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  const viewer = await new Viewer(page).open(`${site.url}?quiz=1,1,ellipsoid`);
  const [card, { construction, equation }] = [page.locator("#text-card"), await viewer.surface()];
  await viewer.fill("s answer", "(9, 8, 7)");
  await expect(card).toContainText("your point is not in");
  await viewer.click("see the step for s");
  await expect(page.locator("#working li").last()).toContainText("The common point S");
  await expect(page.locator("#working details[open]")).toHaveCount(1);
  await page.locator("#working-close").click();

  await viewer.fill("s answer", construction.S.point.join(" "));
  await viewer.fill("λ answer", "17");
  const terms = Object.entries(equation).map(([letters, factor]) => `(${-3 * factor})${letters.replace("1", "")}`);
  await viewer.fill("equation answer", `0 = ${terms.join(" + ")}`);
  await expect(card.locator("#card-fields .right")).toHaveCount(3);
  await viewer.reload();
  await viewer.click("ellipsoid", "copy results");
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toBe("Level 1, exercise 1 (ellipsoid only): S right after 2 tries; T not answered; λ right; Equation right; Type right. Looked at the working.");
});

test("on a phone the next exercise is in reach after a wrong answer", async ({ viewer, page }) => {
  await page.setViewportSize({ width: 390, height: 664 });
  await viewer.click("lessons", "exercises", "level 1", "start the quiz");
  await page.locator("#text-card").getByRole("button", { name: "Cone", exact: true }).click();
  await expect(page.locator("#text-card")).toContainText("not a cone");
  await expect(page.getByRole("button", { name: "Next exercise" })).toBeInViewport({ ratio: 1 });
});
