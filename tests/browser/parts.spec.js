import { readFileSync } from "node:fs";
import { PHONE, expect, test } from "./fixtures.js";

const isCadProgram = (request) => /cad(_bg)?-\w+\./.test(request.url());

async function pick(page, name) {
  await page.locator("#file").setInputFiles(`tests/parts/${name}`);
}

test("the CAD program is fetched with the first CAD file, and runs in a worker", async ({ viewer, page }) => {
  const fetched = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  expect(fetched.filter((url) => isCadProgram({ url: () => url }))).toEqual([]);
  await Promise.all([page.waitForRequest(isCadProgram), page.waitForEvent("worker"), pick(page, "nested_assembly.step")]);
  await expect(page.locator("#verdict")).toContainText("6 quadrics among 26 faces");
  const { faces, millimetres } = await viewer.call("report");
  expect([faces.length, millimetres]).toEqual([26, 25.4]);
});

test("a chosen face shows its quadric, and one click opens a patch on that", async ({ viewer, page }) => {
  await pick(page, "drilled_egg.igs");
  await expect(page.locator("#verdict")).toContainText("2 quadrics among 2 faces");
  const egg = (await viewer.call("report")).faces.find(({ type }) => type === "ellipsoid");
  await viewer.click(`face ${egg.name}`);
  await expect(page.locator("#verdict")).toContainText("Ellipsoid");
  await viewer.click("edit a patch on it");
  const { faces, surfaces } = await viewer.call("report");
  expect([faces, surfaces[0].type]).toEqual([undefined, "ellipsoid"]);
  egg.center.forEach((x, k) => expect(surfaces[0].center[k]).toBeCloseTo(x, 5));
});

test("analyze and load answer at once for CAD text, and a bad file changes nothing", async ({ viewer }) => {
  const dish = readFileSync("tests/parts/dish.igs", "utf8");
  const report = await viewer.call("analyze", dish);
  expect(report.faces[0].dimensions.focal_lengths[0]).toBeCloseTo(180, 4);
  await viewer.call("load", dish);
  expect(await viewer.call("report")).toEqual(report);
  expect((await viewer.call("analyze", dish.slice(0, 900))).error).toMatch(/^line \d+/);
  await expect(viewer.call("load", dish.slice(0, 900))).rejects.toThrow(/line \d+/);
  expect(await viewer.call("report")).toEqual(report);
});

test("the text version gives a part's unit, and leads from a face to a patch and back", async ({ viewer, page }) => {
  await pick(page, "nested_assembly.step");
  const text = page.locator("#text-version");
  await expect(text).toContainText("26 faces, lengths in inch");
  await page.keyboard.press("F6");
  const cone = (await viewer.call("report")).faces.findIndex(({ type }) => type === "cone");
  await page.getByLabel("Surface", { exact: true }).selectOption(String(cone));
  await text.getByRole("button", { name: "Edit a patch on it" }).click();
  expect([await viewer.type(), (await viewer.net()).unit]).toEqual(["cone", "in"]);
  await text.getByRole("button", { name: "Back to the file" }).click();
  await text.getByRole("button", { name: "Show all" }).click();
  await expect(page.locator("#verdict")).toContainText("6 quadrics among 26 faces");
});

test.describe("on a small phone", () => {
  test.use({ ...PHONE, viewport: { width: 375, height: 620 } });

  test("a long list of faces leaves the buttons below it in sight", async ({ viewer }) => {
    await viewer.call("load", readFileSync("tests/samples/parts.step", "utf8"));
    await viewer.press("surfaces");
    expect(await viewer.names()).toContain("back to the net");
    await viewer.press((await viewer.names()).find((name) => name.startsWith("face ")));
    expect(await viewer.names()).toEqual(expect.arrayContaining(["show all", "back to the net"]));
  });
});
