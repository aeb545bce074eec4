import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, PHONE, test } from "./fixtures.js";
import { Viewer } from "./viewer.js";

const LESSON = await readFile("tests/released/lesson-1.json", "utf8");

const listed = async (viewer) => {
  // On a phone, a quiz leaves the menu too little room to show its end.
  if (await viewer.page.locator("#text-card.quiz").isVisible()) await viewer.press("leave");
  await viewer.press("lessons", "your work");
  return viewer.page.locator("#works input").evaluateAll((names) => names.map(({ value }) => value));
};
const title = (viewer) => viewer.page.getByLabel("Title", { exact: true });
const answer = (viewer, name) => viewer.page.locator("#card-fields").getByLabel(name, { exact: true });

/** A new tab has no session storage and no history, as after a restart of the browser. */
async function restart(viewer, url) {
  const page = await viewer.page.context().newPage();
  await viewer.page.close({ runBeforeUnload: true });
  return new Viewer(page).open(url);
}

async function downloaded(viewer, name) {
  const [download] = await Promise.all([viewer.page.waitForEvent("download"), viewer.press(name)]);
  const path = test.info().outputPath(download.suggestedFilename());
  await download.saveAs(path);
  return path;
}

for (const [hand, device] of [["a mouse", { viewport: { width: 840, height: 700 } }], ["a finger", PHONE]]) {
  test.describe(`with ${hand}`, () => {
    test.use({ ...device, reducedMotion: "reduce" });

    test("a quiz from a link outlasts a reload, Leave, a lesson and a restart", async ({ page, site }) => {
      const link = `${site.url}?quiz=4,2`;
      let viewer = await new Viewer(page).open(link);
      await page.locator("#card-choices").getByRole("button", { name: "Ellipsoid" }).click();
      await viewer.press("next exercise");
      await answer(viewer, "S").fill("(1, 2");
      const expectWhole = async () => {
        await expect(viewer.page.locator("#card-title")).toHaveText("Level 2, exercise 5");
        await expect(answer(viewer, "S")).toHaveValue("(1, 2");
        await expect(viewer.page.locator("#card-results")).toBeVisible();
      };
      await viewer.reload().then(expectWhole);
      await viewer.press("lessons", "1. weights and conic arcs", "leave", "back to the quiz").then(expectWhole);
      viewer = await restart(await viewer.press("leave"), link);
      await expectWhole();

      await viewer.page.getByRole("button", { name: "Start the quiz again" }).click();
      await expect((await viewer.reload()).page.locator("#card-title")).toHaveText("Level 2, exercise 4");
      expect(await listed(viewer)).toEqual(["Quiz: Level 2, exercise 4 to 5"]);
      await viewer.press("open 1").then(expectWhole);

      await listed(viewer);
      await viewer.press("delete 1", "close");
      expect(await listed(await restart(viewer, site.url))).toEqual([]);
    });

    test("a lesson from a link goes on after a restart, and is handed on from its beginning", async ({ page, site, browser }) => {
      let viewer = await new Viewer(page).open(site.url);
      await viewer.call("load", LESSON);
      await viewer.press("more", "share");
      const handedOut = await page.locator("#share-link").inputValue();
      await viewer.press("close", "next");
      await viewer.fill("weight of c011", "1");
      viewer = await restart(viewer, handedOut);
      await expect(viewer.page.locator("#card-outcome")).toContainText("Solved");

      await viewer.press("more", "share");
      await expect(viewer.page.locator("#share-link")).toHaveValue(handedOut);
      await viewer.press("what is on screen");
      const other = await new Viewer(await browser.newPage()).open(await viewer.page.locator("#share-link").inputValue());
      await expect(other.page.locator("#card-outcome")).toContainText("Solved");
      await other.page.close();
    });

    test("no draft is lost to another tab, or to Change this lesson", async ({ viewer, page, site }) => {
      await viewer.press("lessons", "write a lesson");
      await title(viewer).fill("Mine");
      const other = await new Viewer(await page.context().newPage()).open(site.url);
      await other.press("lessons", "write a lesson");
      await expect(title(other)).toHaveValue("Mine");
      await title(other).fill("Theirs");
      await page.bringToFront();
      for (const lesson of ["1. weights and conic arcs", "7. cones and cylinders"]) {
        await viewer.press("lessons", lesson, "lessons", "change this lesson");
      }
      const all = ["Draft: Cones and cylinders", "Draft: Weights and conic arcs", "Draft: Theirs", "Draft: Mine"];
      await other.page.close();
      viewer = await restart(viewer, site.url);
      expect(await listed(viewer)).toEqual(all);
      await viewer.page.getByLabel("Open 4").click();
      await expect(title(viewer)).toHaveValue("Mine");
    });

    test("the editor hands out one file that starts unsolved, also after the teacher's own try", async ({ viewer, page }) => {
      await viewer.press("lessons", "1. weights and conic arcs", "lessons", "change this lesson");
      await title(viewer).fill("Week 1");
      await viewer.press("try it", "next", "next");
      await viewer.fill("weight of c011", "1");
      await expect((await viewer.reload()).page.locator("#card-outcome")).toContainText("Solved");
      await viewer.press("more", "share");
      const files = [await downloaded(viewer, "save as one file")];
      await viewer.press("close", "leave");
      await expect(title(viewer)).toHaveValue("Week 1");
      const expected = await readFile(files[0], "utf8");
      expect((await readFile(await downloaded(viewer, "save as one file"), "utf8")) === expected).toBe(true);
      await viewer.press("more", "share");
      expect((await readFile(await downloaded(viewer, "save as one file"), "utf8")) === expected).toBe(true);
      await viewer.press("close");
      expect(await listed(viewer)).toEqual(["Draft: Week 1"]);

      await viewer.open(pathToFileURL(files[0]).href);
      await expect(page.locator("#text-card .heading")).toContainText(/Week 1\s+1\/3/);
    });
  });
}

test("a link made from disk comes with a warning", async ({ page }) => {
  const viewer = await new Viewer(page).open(`${pathToFileURL(resolve(process.env.DIST ?? "dist", "quadrica.html"))}?lesson=1`);
  await viewer.click("lessons", "change this lesson", "copy the lesson's link");
  await expect(page.locator("#author [role=status]")).toContainText("It works on this computer only.");
});

test("a reload says that a CAD file is gone, and shows the piece before it", async ({ viewer, page }) => {
  await viewer.click("design", "dome");
  await page.locator("#file").setInputFiles("tests/parts/ball.step");
  await expect.poll(async () => (await viewer.call("report")).faces).toBeDefined();
  await viewer.reload();
  await expect(page.locator("#notice")).toContainText("To see ball.step again");
  expect(await viewer.names()).toContain("save stl");
});

test("the drafts and the quiz that the last release stored are taken over, once", async ({ page, site }) => {
  let viewer = await new Viewer(page).open(`${site.url}?quiz=4,2`);
  await viewer.click("ellipsoid");
  const course = new URL(await viewer.call("link")).hash.slice(1);
  const stored = JSON.parse(await readFile("tests/released/storage-2.json", "utf8"));
  Object.assign(stored, JSON.parse(await readFile("tests/released/storage-2-drafts.json", "utf8")));
  stored["quadrica.2.desk"].course = course;
  await page.goto(`${site.url}icon.svg`);
  await page.evaluate((stored) => (localStorage.clear(), Object.entries(stored).forEach(([key, value]) => (localStorage[key] = JSON.stringify(value)))), stored);
  viewer = await restart(viewer, site.url);
  expect(await listed(viewer)).toEqual(["Quiz: Level 2, exercise 4", "Week 3", "Draft: Half written", "Draft: a lesson without a title"]);
  await viewer.click("delete 4", "open 3");
  await expect(viewer.page.getByLabel("Text of step 1")).toHaveValue("Look at T.");
  expect(await listed(await viewer.reload())).toHaveLength(3);
});

test("all work goes into one file, and comes out of it on another computer", async ({ page, site, browser }) => {
  await page.addInitScript(() => (navigator.storage.persist = async () => ((window.hasAsked = true), false)));
  const viewer = await new Viewer(page).open(site.url);
  await viewer.fill("c011.z value", "7");
  await viewer.click("lessons", "write a lesson");
  await title(viewer).fill("</script> ω");
  await viewer.click("lessons", "exercises", "start the quiz");
  await answer(viewer, "T").fill("none");
  const names = await listed(viewer);
  expect([names.length, await page.evaluate(() => window.hasAsked)]).toEqual([3, true]);
  await expect(page.locator("#works-week")).toBeVisible();
  const path = await downloaded(viewer, "save all as one file");

  const other = await new Viewer(await browser.newPage()).open(site.url);
  const text = await readFile(path, "utf8");
  await expect(other.call("load", text.replace(/&sum=\w+/, ""))).rejects.toThrow("work 1: the link is damaged: its end is missing");
  await expect(other.call("load", text.replace('"format": 1', '"format": 2'))).rejects.toThrow("newer");
  for (const news of ["Added 3 works from the file.", "Added 0 works from the file. 3 were here already."]) {
    await other.page.locator("#file").setInputFiles(path);
    await expect(other.page.locator("#works-status")).toHaveText(news);
    await other.click("close");
  }
  expect(await listed(other)).toEqual(names);
  await other.click("open 1");
  await expect(answer(other, "T")).toHaveValue("none");
  await other.page.close();
});

test("an embed says that it keeps no answers, and Full page keeps them", async ({ page, site }) => {
  const embed = await new Viewer(page).open(`${site.url}?embed&quiz=4,2`);
  await expect(page.locator("#card-unkept")).toBeVisible();
  await answer(embed, "S").fill("none");
  const [tab] = await Promise.all([page.context().waitForEvent("page"), embed.click("full page")]);
  await tab.waitForURL(site.url);
  const viewer = await restart(await new Viewer(tab).ready(), `${site.url}?quiz=4,2`);
  await expect(answer(viewer, "S")).toHaveValue("none");
});

test("the editor puts back every removed step, and frees the net of a task on one point", async ({ viewer, page }) => {
  await viewer.click("lessons", "3. tangent planes and the cone at t", "lessons", "change this lesson");
  await viewer.click("remove step 2", "remove step 1", "put it back", "put it back");
  await page.getByLabel("Which point may change").selectOption("c011");
  const { steps } = JSON.parse(await readFile(await downloaded(viewer, "save"), "utf8"));
  expect(steps.map(({ text, free }) => [text.slice(0, 4), free])).toEqual([["At e", undefined], ["Put ", undefined], ["Task", true]]);
});
