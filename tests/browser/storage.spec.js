import { readFileSync } from "node:fs";
import { expect, test } from "./fixtures.js";
import { Viewer } from "./viewer.js";

// A narrow window has no sliders to colour, so it settles sooner.
test.use({ viewport: { width: 640, height: 480 } });

const released = (name) => readFileSync(`tests/released/${name}`, "utf8").trim();
/** The first example, stretched so that c011 is at this height. */
function netWith(z) {
  const points = [[[0, 0, 0], [1, 0, z], [2, 0, 0]], [[-2, 2, 3 * z], [1, 1, z]], [[0, "4/3", `${2 * z}/3`]]];
  return JSON.stringify({ points, weights: [[1, "1/2", 1], ["1/3", "2/3"], [1]] });
}

/** Edits through the text version, which takes few frames. */
async function type(viewer, z) {
  const field = viewer.frame.getByLabel("z of c011", { exact: true });
  await field.evaluate((input, z) => ((input.value = z), input.dispatchEvent(new Event("change"))), z);
  await expect.poll(() => heightOf(viewer)).toBe(z);
}
const heightOf = async (viewer) => (await viewer.net()).points[0][1][2];

/** The z of c011 in each stored work. */
async function storedHeights(page) {
  const works = await page.evaluate(() => Object.keys(localStorage).flatMap((key) => (key.includes(".work.") ? JSON.parse(localStorage[key]) : [])));
  return works.map(({ link }) => Number(link.split(";")[1].split(",")[2])).sort((a, b) => a - b);
}

test("two tabs keep their own work, and that of earlier visits", async ({ viewer, page, site }) => {
  await type(viewer, 5);
  await viewer.call("load", netWith(1));
  await type(viewer, 10);
  await expect.poll(() => storedHeights(page)).toEqual([5, 10]);
  const other = await new Viewer(await page.context().newPage()).open(site.url);
  expect(await heightOf(other)).toBe(10);
  for (let edit = 1; edit <= 6; edit++) {
    await type(viewer, 10 + edit);
    if (edit === 1) await expect.poll(() => storedHeights(page)).toEqual([5, 10, 11]);
    await type(other, 20 + edit);
    await expect.poll(() => storedHeights(page)).toEqual([5, 10 + edit, 20 + edit]);
  }
  expect([await heightOf(await viewer.reload()), await heightOf(await other.reload())]).toEqual([16, 26]);
});

test("looking at files drops no work, which has a picture, a date and a name", async ({ viewer, page }) => {
  await type(viewer, 7);
  for (let file = 1; file <= 12; file++) await viewer.call("load", netWith(100 + file));
  await (await viewer.reload()).click("more", "all your work");
  const row = page.locator("#works li");
  await expect(row).toHaveCount(1);
  await expect(row.locator("time")).toContainText(/\d\d:\d\d/);
  await expect.poll(() => row.locator("img").evaluate((picture) => picture.naturalWidth)).toBeGreaterThan(0);
  await row.locator("input").fill("Παράβολα <b>1</b>");
  await viewer.click("open 1");
  await type(viewer, 8);

  await (await viewer.reload()).click("more", "all your work");
  await expect(row.locator("input")).toHaveValue("Παράβολα <b>1</b>");
  expect(await storedHeights(page)).toEqual([8]);
  await viewer.click("delete 1", "restore 1");
  expect(await storedHeights(page)).toEqual([8]);
  await viewer.click("delete 1", "close");
  expect(await storedHeights((await viewer.reload()).page)).toEqual([]);
});

test("full storage gets a warning, and drops nothing", async ({ viewer, page }) => {
  await type(viewer, 7);
  await viewer.call("load", netWith(1));
  await viewer.reload();
  await page.evaluate(() => {
    localStorage.removeItem("quadrica.2.desk");
    for (let size = 1 << 20, k = 0; size >= 1; k++) {
      try {
        localStorage.setItem(`other ${k}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await type(viewer, 9);
  await expect(page.locator("#notice")).toContainText("storage is full");
  expect([await storedHeights(page), await heightOf(await viewer.reload())]).toEqual([[7], 9]);
});

test("pins, switches and undo outlast a reload, and links carry the first two", async ({ viewer, browser, page }) => {
  const start = await viewer.call("document");
  await viewer.drag("c011", [0, 15], { steps: 2 });
  await page.keyboard.press("4");
  const narrow = page.viewportSize();
  await page.setViewportSize({ width: 800, height: 800 });
  await viewer.click("pin", "c101 row", "keep type");
  await page.setViewportSize(narrow);
  const link = await (await viewer.reload()).call("link");
  expect(link).toContain("&keep=type&pins=c101&");

  const other = await new Viewer(await browser.newPage({ viewport: page.viewportSize(), deviceScaleFactor: 0.5 })).open(link);
  expect(await other.call("link")).toBe(link);
  const before = (await other.net()).points;
  await other.drag("c011", [0, 15], { steps: 2 });
  const after = (await other.net()).points;
  expect([after[1][0], after[0][1][2] === before[0][1][2]]).toEqual([before[1][0], false]);
  await other.page.close();

  const edited = await viewer.call("document");
  expect(await (await viewer.click("undo")).call("document")).toBe(start);
  expect(await (await (await viewer.reload()).click("redo")).call("document")).toBe(edited);
});

test("a reload keeps the place in a lesson, with the user's own net behind it", async ({ viewer, page, site }) => {
  await type(viewer, 7);
  await (await viewer.open(`${site.url}?lesson=2`)).click("next");
  const [text, net] = [await page.locator("#text-card").innerText(), await viewer.call("document")];
  expect([await (await viewer.reload()).call("document"), await page.locator("#text-card").innerText()]).toEqual([net, text]);
  await viewer.click("leave");
  await expect((await viewer.reload()).page.locator("#text-card")).toBeHidden();
  expect([await heightOf(viewer), await storedHeights(page)]).toEqual([7, [7]]);
});

test("a task's attempt outlasts Back and Next, with a reload between them", async ({ viewer, site }) => {
  await viewer.open(`${site.url}?lesson=1`);
  while ((await viewer.names()).includes("next")) await viewer.click("next");
  await type(viewer, 7);
  const attempt = await viewer.call("document");
  await viewer.click("back");
  expect(await viewer.call("document")).not.toBe(attempt);
  await (await viewer.reload()).click("next");
  expect(await viewer.call("document")).toBe(attempt);
});

test("Back and Forward bring back each address's net", async ({ viewer, page, site }) => {
  const heightAfter = async (travel, z) => (await travel, expect.poll(() => heightOf(viewer)).toBe(z));
  await type(viewer, 7);
  await heightAfter(page.evaluate((link) => (location.hash = link), released("link-1.txt")), 1);
  await heightAfter(page.goBack(), 7);
  await heightAfter(page.goForward(), 1);
  await type(viewer, 9);
  await heightAfter(page.goBack(), 7);
  await heightAfter(page.goForward(), 9);
  await viewer.open(`${site.url}?example=3`);
  await page.goBack();
  expect([await heightOf(await viewer.ready()), await storedHeights(page)]).toEqual([9, [7, 9]]);
});

test("an edit that Full page carries out of an embed is stored", async ({ page, site }) => {
  const embed = await new Viewer(page).open(`${site.url}?embed`);
  await type(embed, 7);
  const [tab] = await Promise.all([page.context().waitForEvent("page"), embed.click("full page")]);
  await tab.waitForURL(site.url);
  await new Viewer(tab).ready();
  await tab.close();
  expect([await heightOf(await embed.open(site.url)), await storedHeights(page)]).toEqual([7, [7]]);
});

test("all the work of format 1 is taken over once, and left in place", async ({ viewer, page, site }) => {
  const earlier = [];
  for (const z of [2, 3]) earlier.push(new URL(await (await viewer.call("load", netWith(z)), viewer.call("link"))).hash.slice(1));
  const text = JSON.stringify({ ...JSON.parse(released("storage-1.json")), earlier });
  await page.evaluate((text) => localStorage.setItem("quadrica", text), text);
  const later = await new Viewer(await page.context().newPage()).open(site.url);
  expect([(await later.net()).weights[2], await storedHeights(page)]).toEqual([["sqrt(4) * 0.5"], [1, 2, 3]]);
  await type(later, 4);
  expect([await heightOf(await later.reload()), await storedHeights(page)]).toEqual([4, [2, 3, 4]]);
  expect(await page.evaluate(() => localStorage.quadrica)).toBe(text);
});

test("storage of format 2 opens whole", async ({ page, site }) => {
  const fill = (sample) => Object.entries(sample).forEach(([key, value]) => localStorage.setItem(key, JSON.stringify(value)));
  await page.addInitScript(fill, JSON.parse(released("storage-2.json")));
  const viewer = await new Viewer(page).open(site.url);
  expect([await heightOf(viewer), await viewer.call("link")]).toEqual([2, expect.stringContaining("&keep=type&pins=c101&")]);
  expect(await heightOf(await viewer.click("undo"))).toBe(1);
  await type(viewer, 3);
  await viewer.click("more", "all your work");
  await expect(page.locator("#works input")).toHaveValue("Week 3");
  expect(await storedHeights(page)).toEqual([3]);
});
