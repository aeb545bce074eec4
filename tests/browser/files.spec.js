import { readFileSync } from "node:fs";
import { save } from "./files.js";
import { differingPixels, expect, test } from "./fixtures.js";

const STEP = readFileSync("tests/samples/parts.step", "utf8");

async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(([name, text]) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], name));
    return transfer;
  }, [name, text]);
  await page.dispatchEvent("canvas", "drop", { dataTransfer });
}

test("the text version of a part has no field of the design that waits behind it", async ({ viewer, page }) => {
  await viewer.click("design", "umbrella roof");
  const field = page.getByLabel("Number of copies");
  await expect(field).toHaveCount(1);
  await drop(page, "parts.step", STEP);
  await expect(page.locator("#verdict")).toContainText("A file with");
  await expect(field).toHaveCount(0);
});

test("a dropped STEP file lists its surfaces, and a chosen one goes out in every format @pixels", async ({ viewer, page }) => {
  await drop(page, "<b>parts.step", STEP);
  await expect(page.locator("#verdict")).toContainText("A file with");
  const { name, type } = (await viewer.call("report")).surfaces[0];
  await viewer.click(`surface ${name}`);

  const exported = (format) => save(viewer, "export", format);
  for (const format of ["document", "step"]) {
    expect((await viewer.call("analyze", String(await exported(format)))).surfaces[0].type).toBe(type);
  }
  expect(JSON.parse(await exported("report"))).toEqual(await viewer.call("report"));
  expect(String(await exported("obj"))).toMatch(/^f \d/m);
  const stl = await exported("stl");
  expect(stl.length).toBe(84 + 50 * stl.readUInt32LE(80));
  const parse = (text) => new DOMParser().parseFromString(text, "image/svg+xml").querySelectorAll("svg > polyline, svg > text").length;
  expect(await page.evaluate(parse, String(await exported("svg")))).toBeGreaterThan(5);
  const png = await exported("png");
  expect(png.readUInt32BE(20)).toBe(2400);
  await viewer.drag({ x: 350, y: 700 }, [80, 0]);
  expect(await differingPixels(page, png, await exported("png"))).toBeGreaterThan(50_000);

  await viewer.click("span 1");
  await viewer.drag("c11", [10, 10]);
  expect((await viewer.call("report")).surfaces).toHaveLength(1);
});

test("a truncated file gets an error with its place, and what was open stays", async ({ viewer, page }) => {
  const before = await viewer.call("document");
  await drop(page, "cut.step", STEP.slice(0, 900));
  await expect(page.locator("#notice")).toContainText(/cut\.step: .*line \d+/);
  expect(await viewer.call("document")).toBe(before);
});

test("a table can be pasted, and a file picked", async ({ viewer, page }) => {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate(() => navigator.clipboard.writeText("0\t0\t0\n1\t0\t0\n2\t0\t2\n0\t1/2\t0\n1\t1/2\t0\n0\t1\t−1/2"));
  await page.keyboard.press("ControlOrMeta+v");
  await expect.poll(viewer.type).toBe("hyperbolic_paraboloid");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), viewer.click("open", "open a file")]);
  await chooser.setFiles("tests/samples/sphere.geomdl.json");
  await expect(page.locator("#verdict")).toContainText("Sphere");
});

test("long work shows progress and can be cancelled", async ({ viewer, page }) => {
  // The same surface many times over. The points are shared, so the file stays small.
  const surface = /#\d+\s*=(\s*\(\s*BOUNDED_SURFACE.*? SURFACE\(\)\);)/s.exec(STEP)[1];
  const copies = Array.from({ length: 60_000 }, (_, k) => `#${100_000 + k}=${surface}`).join("\n");
  await drop(page, "many.step", STEP.replace(/ENDSEC;\s*END-ISO/, (end) => copies + end));
  const cancel = await (await page.waitForFunction(() => window.quadrica.handles().find(({ name }) => name === "cancel"))).jsonValue();
  await page.mouse.click(cancel.x, cancel.y);
  await viewer.settle();
  expect((await viewer.call("report")).surfaces).toHaveLength(1);
});

test("a part's report is written aside, and Cancel drops it", async ({ viewer, page }) => {
  await viewer.call("load", STEP);
  // This worker never answers, as if the part were a large one.
  await page.evaluate(() => (Worker.prototype.postMessage = () => {}));
  const saved = [];
  page.on("download", (download) => saved.push(download));
  await viewer.click("export");
  const report = await viewer.handle("report");
  await page.mouse.click(report.x, report.y);
  const cancel = await (await page.waitForFunction(() => window.quadrica.handles().find(({ name }) => name === "cancel"))).jsonValue();
  await page.mouse.click(cancel.x, cancel.y);
  await viewer.settle();
  expect([saved, await viewer.names()]).toEqual([[], expect.not.arrayContaining(["cancel"])]);
});
