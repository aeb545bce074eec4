import { readFileSync } from "node:fs";
import { differingPixels, expect, figure, test } from "./fixtures.js";
import { Viewer } from "./viewer.js";

test("a shared link reopens the net, the layers and the camera in a fresh context", async ({ viewer, page, browser }) => {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await viewer.fill("c011.z value", "4/4");
  await viewer.drag({ x: 400, y: 600 }, [60, 20]);
  await viewer.click("common point s", "share");
  await expect(page.locator("#share-status")).toContainText("on your clipboard");
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect([link, link.length < 2000]).toEqual([await viewer.call("link"), true]);
  await expect(page.locator("#share-snippet")).toHaveValue(/<iframe .*\?embed#v=1/);

  const other = await new Viewer(await browser.newPage({ viewport: page.viewportSize() })).open(link);
  expect(await other.call("document")).toBe(await viewer.call("document"));
  const [here, there] = [await viewer.handle("S"), await other.handle("S")];
  expect(Math.hypot(here.x - there.x, here.y - there.y)).toBeLessThan(0.1);
  await other.page.close();
});

test("a damaged link gets a message", async ({ viewer, page }) => {
  await viewer.open((await viewer.call("link")).slice(0, -30));
  await expect(page.locator("#notice")).toContainText("The link is damaged");
});

test("work survives a reload, and a link never destroys it", async ({ viewer, page, site }) => {
  await viewer.fill("c011.z value", "5/4");
  const own = await viewer.call("document");
  expect(await (await viewer.reload()).call("document")).toBe(own);

  const link = `${site.url}?x#${readFileSync("tests/released/link-1.txt", "utf8").trim()}`;
  expect((await (await viewer.open(link)).net()).points[0][2][0]).toBe(2);
  expect(await (await viewer.open(site.url)).call("document")).toBe(own);

  await (await viewer.open(link)).drag("c011.z", [20, 0]);
  await page.waitForURL((url) => url.hash === "");
  const edited = await viewer.call("document");
  expect(await (await viewer.reload()).call("document")).toBe(edited);
  await viewer.click("open", "1. not a quadric, quadratic triangle");
  expect(await viewer.call("document")).toBe(own);
});

test("storage of version 1 opens", async ({ page, site }) => {
  await page.addInitScript((text) => localStorage.setItem("quadrica", text), readFileSync("tests/released/storage-1.json", "utf8"));
  expect((await (await new Viewer(page).open(site.url)).net()).weights[2]).toEqual(["sqrt(4) * 0.5"]);
});

test("two embeds disturb neither each other nor the page's scrolling", async ({ page, site }) => {
  const frame = (key, top) => `<iframe src="./?embed&example=${key}" style="position: absolute; left: 0; top: ${top}px; border: 0" width="600" height="400"></iframe>`;
  site.overrides.set("notes.html", `<body style="height: 3000px">${frame("1", 0)}${frame("3", 700)}`);
  await page.goto(`${site.url}notes.html`);
  const [first, second] = page.frames().slice(1).map((frame) => new Viewer(page, frame));
  await first.ready();
  await second.ready();
  expect(await first.names()).not.toContain("undo");
  const untouched = await second.call("document");
  await first.drag("c020", [20, 10]);
  expect([(await first.surface()).exact, await second.call("document")]).toEqual([false, untouched]);
  expect(await page.evaluate(() => [scrollY, localStorage.length])).toEqual([0, 0]);
  await page.mouse.wheel(0, 300);
  await expect.poll(() => page.evaluate(() => scrollY)).toBe(300);
});

test("the example page drives its viewer", async ({ page, site }) => {
  await page.goto(`${site.url}embed-example.html`);
  await expect(page.locator("output")).toContainText("elliptic_paraboloid");
  await page.locator("input").fill("-1");
  await expect(page.locator("output")).toContainText("hyperbolic_paraboloid");
});

test("the presentation switch enlarges things, and the system's theme is followed @pixels", async ({ viewer, page }) => {
  const [light, before] = [await figure(page), await viewer.handle("examples")];
  await page.emulateMedia({ colorScheme: "dark" });
  await expect.poll(async () => differingPixels(page, light, await figure(page))).toBeGreaterThan(80_000);
  await viewer.click("view", "presentation");
  expect((await viewer.handle("examples")).x).toBeGreaterThan(1.4 * before.x);
});
