import { readFile } from "node:fs/promises";
import { save } from "./files.js";
import { expect, test } from "./fixtures.js";
import { serve } from "./server.js";
import { Viewer } from "./viewer.js";

const TITLE = "Παράβολα: cambia el peso <b>ω</b>";
const LESSON = await readFile("tests/released/lesson-1.json", "utf8");

// The smallest window that has the net's panel beside the lesson's, as each frame is drawn in software.
test.use({ viewport: { width: 1010, height: 640 }, reducedMotion: "reduce" });

test("a teacher writes a lesson, and a student opens its link and solves it", async ({ viewer, page, browser }) => {
  await viewer.click("lessons", "write a lesson");
  await page.getByLabel("Title", { exact: true }).fill(TITLE);
  await viewer.click("add this scene as a step");
  await page.keyboard.insertText("これは楕円面です。");
  await viewer.click("keep quadric", "add this scene as a step", "try it");
  await expect(page.locator("#author [role=status]")).toHaveText("Step 2: text: it is missing or empty.");
  await page.getByLabel("Text of step 2").fill("<img src=x> & 100%");
  await page.getByLabel("Goal").selectOption("The edge from P to Q a parabola");
  await page.getByLabel("all points").check();
  await page.getByLabel("Moral").fill("¡Bien!");

  await viewer.click("try it");
  await expect(page.locator("#card-title")).toHaveText(TITLE);
  await viewer.click("leave");
  const saved = JSON.parse(await save(viewer, "save"));
  expect(saved).toMatchObject({ format: 1, title: TITLE, steps: [{}, { free: true }], goal: { edge: "parabola", unmoved: ["points"] } });

  // The draft outlives a reload.
  await viewer.reload();
  await viewer.click("lessons", "write a lesson", "copy the lesson's link");
  await expect(page.getByLabel("Link to the lesson")).toBeVisible();
  const link = await page.getByLabel("Link to the lesson").inputValue();

  const fresh = await browser.newContext({ viewport: { width: 720, height: 480 }, deviceScaleFactor: 0.5 });
  const student = await new Viewer(await fresh.newPage()).open(link);
  const card = student.page.locator("#text-card");
  await expect(card).toContainText(TITLE);
  await expect(card).toContainText("これは楕円面です。");
  await student.click("next", "check");
  await expect(card).toContainText("<img src=x> & 100%");
  await expect(card).toContainText("Not yet: the edge from P to Q is an ellipse.");
  await expect(card.locator("b, img")).toHaveCount(0);
  await student.fill("weight of c011", "1");
  await expect(card).toContainText("Solved. ¡Bien!");
  await fresh.close();
});

test("a lesson opens as a file, a faulty one changes nothing, and ours can be changed", async ({ viewer, page }) => {
  await page.locator("#file").setInputFiles("tests/released/lesson-1.json");
  await expect(page.locator("#card-title")).toHaveText(TITLE);
  await expect(viewer.call("load", LESSON.replace('"free"', '"fre"'))).rejects.toThrow("step 2: the key “fre” is unknown");
  await expect(page.locator("#card-title")).toHaveText(TITLE);

  await viewer.click("lessons", "7. cones and cylinders", "lessons", "change this lesson");
  await page.getByLabel("Title", { exact: true }).fill("Conos");
  await viewer.click("remove step 1", "try it");
  await expect(page.locator("#text-card .heading")).toContainText(/Conos\s+1\/2/);
});

test("a course page on another origin drives an embed, and no other viewer", async ({ page, site }) => {
  const course = await serve("tests/released");
  const listener = "<script>window.heard = []; onmessage = ({ data }) => heard.push(data)</script>";
  const frame = (query) => `<iframe src="${site.url}${query}" width="720" height="480" style="border: 0; display: block"></iframe>`;
  course.overrides.set("index.html", `<!doctype html><body style="margin: 0">${listener}${frame("?embed")}`);
  course.overrides.set("full.html", `<!doctype html>${listener}${frame("")}`);
  const send = (message) => page.evaluate((message) => window.frames[0].postMessage(message, "*"), message);
  const hear = (expected) => expect.poll(() => page.evaluate(() => window.heard)).toContainEqual(expect.objectContaining(expected));

  await page.goto(course.url);
  await hear({ quadrica: "ready" });
  await send({ quadrica: "load", id: 1, content: await readFile("tests/samples/example-1.csv", "utf8") });
  await hear({ quadrica: "loaded", id: 1 });
  await hear({ quadrica: "verdict", report: expect.objectContaining({ surfaces: [expect.objectContaining({ type: "ellipsoid" })] }) });
  await send({ quadrica: "load", id: 2, content: LESSON.replace('"dome"', '"doom"') });
  await hear({ quadrica: "error", id: 2, message: "step 1: net: there is no example “doom”" });

  await send({ quadrica: "load", id: 3, content: LESSON });
  await hear({ quadrica: "loaded", id: 3 });
  const viewer = await new Viewer(page, page.frames()[1]).ready();
  await viewer.click("next");
  await viewer.fill("weight of c011", "1");
  await hear({ quadrica: "solved", title: TITLE });
  expect(await viewer.frame.evaluate(() => localStorage.length + sessionStorage.length)).toBe(0);

  // The full viewer has the user's work, so it neither listens nor tells.
  await page.goto(`${course.url}full.html`);
  const full = await new Viewer(page, page.frames()[1]).ready();
  await full.frame.evaluate(() => addEventListener("message", () => (window.reached = true)));
  await send({ quadrica: "load", content: LESSON });
  await full.frame.waitForFunction(() => window.reached);
  await full.settle();
  expect(await full.names()).not.toContain("next");
  expect(await page.evaluate(() => window.heard)).toEqual([]);
  course.close();
});
