import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { errorsOf, expect, test } from "./fixtures.js";
import { Viewer } from "./viewer.js";

// A narrow window has no sliders to colour, so it settles sooner.
test.use({ viewport: { width: 640, height: 480 } });

const STRICT = { "content-security-policy": "script-src 'self' 'wasm-unsafe-eval'" };
const built = (name) => `${process.env.DIST ?? "dist"}/${name}`;

/** Uses each of the page's later programs. */
async function useEverything(viewer) {
  expect(await viewer.type()).toBe("ellipsoid");
  await viewer.click("working");
  await expect(viewer.frame.locator("#working mfrac").first()).toBeAttached();
  expect(await viewer.frame.evaluate(() => [...document.fonts].map((font) => font.status))).toEqual(["loaded"]);
  await viewer.frame.locator("#file").setInputFiles("tests/samples/parts.step");
  await expect.poll(async () => (await viewer.call("report")).surfaces.length).toBeGreaterThan(1);
}

/** The viewer in a frame that fills a course page. */
async function framed(page, site, attributes, query = "") {
  site.overrides.set("course.html", `<body style="margin: 0"><iframe src="./${query}" ${attributes} style="display: block; border: 0; width: 100vw; height: 100vh"></iframe>`);
  await page.goto(`${site.url}course.html`);
  return new Viewer(page, page.frames()[1]).ready();
}

async function saveAsOneFile(viewer, path, ...choices) {
  await viewer.click("more", "share", ...choices);
  const [download] = await Promise.all([viewer.page.waitForEvent("download"), viewer.click("save as one file")]);
  await download.saveAs(path);
  return pathToFileURL(path).href;
}

test("the one file runs alone from disk, under a name with a space", async ({ page }) => {
  const [path, errors, asked] = [test.info().outputPath("week 3.html"), errorsOf(page), []];
  copyFileSync(built("quadrica.html"), path);
  page.on("request", (request) => /^(blob|data):/.test(request.url()) || asked.push(request.url()));
  const viewer = await new Viewer(page).open(pathToFileURL(path).href);
  await useEverything(viewer);
  expect((await viewer.call("analyze", readFileSync("tests/samples/tube.iges", "utf8"))).surfaces).not.toEqual([]);
  await viewer.call("load", readFileSync("tests/released/document-1.json", "utf8"));
  expect((await viewer.net()).weights[2]).toEqual(["sqrt(4)/2"]);
  await viewer.open(`${pathToFileURL(path).href}#${readFileSync("tests/released/link-1.txt", "utf8").trim()}`);
  await expect.poll(async () => (await viewer.net()).weights[2]).toEqual(["sqrt(4) * 0.5"]);
  expect([errors, asked]).toEqual([[], [pathToFileURL(path).href]]);
});

test("a saved file opens on the net of the page, and can save another", async ({ page, site }) => {
  const viewer = await new Viewer(page).open(`${site.url}?example=3`);
  await viewer.open(await saveAsOneFile(viewer, test.info().outputPath("the saddle.html")));
  expect(await viewer.type()).toBe("hyperbolic_paraboloid");
  await viewer.drag("c011", [15, 0], { steps: 2 });
  const edited = await viewer.call("document");
  expect(await (await viewer.reload()).call("document")).toBe(edited);
  const second = await saveAsOneFile(viewer, test.info().outputPath("edited.html"));
  await page.evaluate(() => localStorage.clear());
  const fresh = await new Viewer(await page.context().newPage()).open(second);
  expect(await fresh.call("document")).toBe(edited);
});

test("a saved lesson is named by its title, and opens at its beginning or at its step", async ({ page, site, browser }) => {
  const viewer = await new Viewer(page).open(`${site.url}?lesson=3`);
  const first = await page.locator("#text-card").innerText();
  await viewer.click("next");
  for (const [choices, text] of [[[], first], [["what is on screen"], await page.locator("#text-card").innerText()]]) {
    const saving = page.waitForEvent("download");
    const file = await saveAsOneFile(viewer, test.info().outputPath(`for tomorrow ${choices.length}.html`), ...choices);
    expect((await saving).suggestedFilename()).toBe("tangent-planes-and-the-cone-at-t.html");
    const student = await new Viewer(await (await browser.newContext()).newPage()).open(file);
    expect(await student.page.locator("#text-card").innerText()).toBe(text);
    await page.keyboard.press("Escape");
  }
});

test("it runs under a strict policy, beside an image that fails @pixels", async ({ page, site }) => {
  const errors = errorsOf(page);
  site.quirks.headers = STRICT;
  site.overrides.set("index.html", readFileSync(built("index.html"), "utf8").replace("<main>", '<img src="logo.png" alt="" hidden><main>'));
  await useEverything(await new Viewer(page).open(site.url));
  expect(errors).toEqual([expect.stringContaining("404")]);
});

test("it runs where scripts and programs are served as plain text", async ({ page, site }) => {
  site.quirks.types = { ".js": "text/plain", ".wasm": "text/plain" };
  await useEverything(await new Viewer(page).open(site.url));
});

test("it runs where the server refuses programs", async ({ page, site }) => {
  for (const name of readdirSync(built("assets")).filter((name) => name.endsWith(".wasm"))) site.overrides.set(`assets/${name}`, null);
  await useEverything(await new Viewer(page).open(site.url));
});

test("where it cannot run, it says what the host must change", async ({ page, site }) => {
  site.quirks.headers = { "content-security-policy": "script-src 'self'" };
  await page.goto(site.url);
  await expect(page.locator("#splash-message")).toContainText("must add 'wasm-unsafe-eval'");

  Object.assign(site.quirks, { headers: { "x-content-type-options": "nosniff" }, types: { ".js": "text/plain" } });
  await page.goto(site.url);
  await page.locator("#splash-advice").evaluate((advice) => advice.getAnimations()[0].finish());
  await expect(page.getByText("files as text/javascript")).toBeVisible();
  expect(await (await new Viewer(page).open(`${site.url}quadrica.html`)).type()).toBe("ellipsoid");
});

test("in a sandbox it runs, closes its dialogs, and offers a way round a blocked download", async ({ page, site }) => {
  const viewer = await framed(page, site, 'sandbox="allow-scripts"');
  await viewer.click("more", "share", "close");
  await expect(viewer.frame.locator("#share")).toBeHidden();
  await viewer.click("more", "export", "document", "no download?");
  await expect(viewer.frame.locator("#way-out textarea")).toHaveValue(await viewer.call("document"));
  await expect(viewer.frame.locator("#way-out input")).toHaveValue(await viewer.call("link"));
  await expect(viewer.frame.locator("#way-out")).toContainText("allow-downloads");
  await useEverything(await viewer.click("close"));
});

test("neither an embed nor a plain frame takes its host's focus or scrolls it", async ({ page, site }) => {
  const frames = ["?embed", ""].map((query) => `<iframe src="./${query}" width="400" height="300"></iframe>`);
  const watch = "<script>document.querySelector('input').focus(); onblur = () => (window.blurred = true)</script>";
  site.overrides.set("notes.html", `<input>${watch}<div style="height: 2000px"></div>${frames.join("")}`);
  await page.goto(`${site.url}notes.html`);
  for (const frame of page.frames().slice(1)) await frame.evaluate(() => window.quadrica.ready);
  await page.keyboard.type("notes");
  expect(await page.evaluate(() => [document.activeElement.value, window.blurred, scrollY])).toEqual(["notes", undefined, 0]);
});

test("the browser keeps its keys, and prints the figure, the verdict and the net @pixels", async ({ viewer, page }) => {
  const cancelled = (key) => page.evaluate((key) => !document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { ...key, bubbles: true, cancelable: true })), key);
  const keys = [{ key: "p", ctrlKey: true }, { key: "ArrowLeft", altKey: true }, { key: "ArrowRight", altKey: true }, { key: "ArrowLeft" }];
  expect(await Promise.all(keys.map(cancelled))).toEqual([false, false, false, true]);

  await viewer.settle();
  expect((await page.pdf()).toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(1);
  await page.emulateMedia({ media: "print" });
  await expect(page.locator("#printout h1")).toHaveText("Ellipsoid");
  await expect(page.locator("#printout svg path").first()).toBeAttached();
  expect((await page.locator("#printout svg").boundingBox()).height).toBeGreaterThan(page.viewportSize().height / 2);
  await expect(page.locator("#printout tr").last()).toHaveText("c20004/32/31");
});

for (const folder of ["redirects", "forbidden"]) {
  test(`it works offline where the folder ${folder === "redirects" ? "redirects to its index" : "has no index"}`, async ({ page, site }) => {
    site.quirks.folder = folder;
    const address = folder === "redirects" ? site.url : `${site.url}index.html`;
    const viewer = await new Viewer(page).open(address);
    await expect.poll(() => page.evaluate(async (url) => Boolean(await caches.match(url)), site.url)).toBe(true);
    await viewer.open(address);
    site.close();
    expect(await (await viewer.open(address)).type()).toBe("ellipsoid");
  });
}

test("the offline copy stays whole while a new version is only half there", async ({ viewer, page, site }) => {
  const kept = () => page.evaluate(async () => (await caches.match(location.href))?.text());
  await expect.poll(kept).toContain("<title>Quadrica");
  const [old] = /assets\/main-\w+\.js/.exec(await kept());
  const [typesetter] = /assets\/typeset_bg-\w+\.wasm/.exec(readFileSync(built(old), "utf8"));
  const [newer, missing] = ["assets/main-000000000000.js", "assets/typeset_bg-000000000000.wasm"];
  site.overrides.set(newer, readFileSync(built(old), "utf8").replace(typesetter, missing));
  site.overrides.set("index.html", (await kept()).replace(old, newer).replace("<title>Quadrica", "<title>Newer"));
  let asked = false;
  const has = site.overrides.has.bind(site.overrides);
  site.overrides.has = (name) => ((asked ||= name === missing), has(name));
  await viewer.open(site.url);
  expect(await page.title()).toBe("Ellipsoid – Newer");
  await expect.poll(() => asked).toBe(true);

  site.close();
  await (await viewer.open(site.url)).click("working");
  await expect(page.locator("#working mfrac").first()).toBeAttached();
  expect(await page.title()).toBe("Ellipsoid – Quadrica");
});
