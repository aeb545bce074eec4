import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "./fixtures.js";
import { Viewer } from "./viewer.js";

const built = (name) => readFileSync(join(process.env.DIST ?? "dist", name));
const pictureIn = (html) => /property="og:image" content="([^"]*)"/.exec(html)?.[1];

/** Packs index.html with empty programs, since only its head matters here. */
function packFor(site) {
  const folder = test.info().outputPath(encodeURIComponent(site) || "nowhere");
  mkdirSync(join(folder, "assets"), { recursive: true });
  writeFileSync(join(folder, "index.html"), readFileSync("index.html"));
  // This makes them CommonJS, whose exports the bundler does not check.
  writeFileSync(join(folder, "package.json"), "{}");
  for (const program of ["quadrica", "typeset", "cad"]) {
    writeFileSync(join(folder, `${program}.js`), "module.exports = {};");
    writeFileSync(join(folder, `${program}_bg.wasm`), "");
  }
  const { status, stderr } = spawnSync(process.execPath, ["scripts/pack.js", folder, "debug"], { env: { ...process.env, SITE_URL: site }, encoding: "utf8" });
  return status === 0 ? pictureIn(readFileSync(join(folder, "index.html"), "utf8")) : stderr;
}

test("a link has a title and a picture, which the page itself never loads", async ({ page, site }) => {
  const asked = [];
  page.context().on("request", (request) => asked.push(request.url()));
  await new Viewer(page).open(site.url);
  const tag = (name) => page.locator(`meta[property="${name}"], meta[name="${name}"]`).getAttribute("content");
  expect([await tag("og:title"), await tag("twitter:card")]).toEqual([expect.stringContaining("Quadrica"), "summary_large_image"]);

  const picture = built((await tag("og:image")).split("/").at(-1));
  // A PNG has its width and its height at these bytes.
  const size = [16, 20].map((place) => String(picture.readUInt32BE(place)));
  expect([size, [await tag("og:image:width"), await tag("og:image:height")]]).toEqual([["1200", "630"], size]);
  expect(picture.length).toBeLessThan(150_000);

  await expect.poll(() => page.evaluate(async () => Boolean(await caches.match(location.href)))).toBe(true);
  expect(await page.evaluate(async () => Boolean(await caches.match("preview.png")))).toBe(false);
  expect(asked.filter((url) => url.includes("preview"))).toEqual([]);
  expect(built("quadrica.html").includes("preview.png")).toBe(false);
});

test("SITE_URL makes the picture's address absolute", () => {
  expect(packFor("")).toBe("preview.png");
  expect(packFor("https://example.org/week 3")).toBe("https://example.org/week%203/preview.png");
  expect(packFor("https://example.org/")).toBe("https://example.org/preview.png");
  expect(packFor("example.org")).toContain("SITE_URL must be the address");
});

test("the title follows what is open, and keeps an exercise's answer to itself", async ({ viewer, page, site }) => {
  await expect(page).toHaveTitle("Ellipsoid – Quadrica");
  await viewer.click("examples", "example 3: hyperbolic paraboloid");
  await expect(page).toHaveTitle("Hyperbolic paraboloid – Quadrica");
  await viewer.click("lessons", "7. cones and cylinders");
  await expect(page).toHaveTitle("Cones and cylinders – Quadrica");
  await viewer.open(`${site.url}?quiz=1,1,ellipsoid`);
  await expect(page).toHaveTitle("Level 1, exercise 1a – Quadrica");
});
