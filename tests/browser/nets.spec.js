// The parameter domain and nets of any degree, used as a lecturer on curves and surfaces would.

import { save } from "./files.js";
import { PHONE, expect, test } from "./fixtures.js";
import { Viewer } from "./viewer.js";

const rows = async (viewer) => (await viewer.net()).points.map((row) => row.length);
const parameters = (viewer) => viewer.page.locator('[data-fields="domain"] input').evaluateAll((fields) => fields.map(({ value }) => value));
const table = (text) => ({ name: "net.csv", mimeType: "text/csv", buffer: Buffer.from(text) });

test("the point is dragged in the domain and on the patch, and a reload keeps it", async ({ viewer, page }) => {
  expect(await viewer.names()).not.toContain("parameter point");
  await viewer.click("view", "parameter domain");
  await expect(page.locator("#text-point")).toHaveText("The point is (1/2, 2/3, 5/6). Its tangent plane is 4x − 9y + 24z − 16 = 0.");
  const from = await viewer.handle("surface point");
  await viewer.drag("surface point", [20, 30]);
  const to = await viewer.handle("surface point");
  expect(Math.hypot(to.x - from.x - 20, to.y - from.y - 30)).toBeLessThan(5);
  await viewer.drag("parameter point", [90, 0]);
  await expect.poll(async () => Number((await parameters(viewer))[1])).toBeGreaterThan(0.8);
  const before = await parameters(viewer);
  await viewer.reload();
  await expect.poll(() => parameters(viewer)).toEqual(before);
  await viewer.click("close the domain");
  expect(await viewer.names()).toContain("T");
});

test("on a phone a patch is raised and split, stays on its ellipsoid, and comes back", async ({ browser, site }) => {
  const viewer = await new Viewer(await browser.newPage(PHONE)).open(site.url);
  const [own, { equation }] = [await viewer.call("document"), await viewer.surface()];
  await viewer.click("more", "parameter domain", "raise the degree", "split here", "edit part 2");
  expect(await rows(viewer)).toEqual([4, 3, 2, 1]);
  expect(await viewer.surface()).toMatchObject({ equation, exact: true });
  await viewer.click("undo", "undo");
  expect(await viewer.call("document")).toBe(own);
});

test("a table whose layout is in doubt is asked about", async ({ viewer, page }) => {
  const own = await viewer.call("document");
  const saddle = Array.from({ length: 16 }, (_, k) => `${k >> 2},${k % 4},${(k >> 2) * (k % 4)}`).join("\n");
  await page.locator("#file").setInputFiles(table(saddle));
  await expect.poll(viewer.names).toContain("4 rows of 4");
  expect(await viewer.call("document")).toBe(own);
  await viewer.click("4 rows of 4");
  expect([await viewer.type(), await rows(viewer)]).toEqual(["hyperbolic_paraboloid", [4, 4, 4, 4]]);

  await page.locator("#file").setInputFiles(table("2,0,0,1\n2,2,0,1\n0,2,0,2\n2,0,5,1\n2,2,5,1\n0,2,5,2"));
  await expect.poll(viewer.names).toContain("2 rows of 3");
  expect(await viewer.type()).toBe("not_quadric");
  await viewer.click("2 rows of 3");
  expect(await viewer.type()).toBe("elliptic_cylinder");
  await expect(page.getByLabel("x of c12", { exact: true })).toHaveValue("0");
});

test("a quartic net is dragged freely, and its link and its STEP file hold the same surface", async ({ viewer, page, site }) => {
  await viewer.click("examples", "octant of a sphere, as a quartic triangle", "export");
  const exported = String(await save(viewer, "step"));
  await viewer.drag("c112", [25, -20]);
  expect(await viewer.type()).toBe("not_quadric");
  const other = await new Viewer(await page.context().newPage()).open(await viewer.call("link"));
  expect(await other.call("document")).toBe(await viewer.call("document"));
  await other.open(site.url);
  await other.call("load", exported);
  expect(await other.surface()).toMatchObject({ sphere: true });
});

test("a file of several patches is listed like a part, and each can be edited", async ({ viewer, page }) => {
  await page.locator("#file").setInputFiles("tests/samples/patches.bv");
  await expect.poll(async () => (await viewer.call("report")).faces?.length).toBe(3);
  await page.locator("#text-surface").selectOption({ index: 2 }, { force: true });
  await viewer.settle();
  await viewer.click("span 1");
  expect(await viewer.surface()).toMatchObject({ type: "elliptic_cylinder", revolution: true, exact: true });
  expect((await viewer.net()).homogeneous[1][0]).toEqual([0, 2, 0, 0]);
});
