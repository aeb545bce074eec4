import { save } from "./files.js";
import { expect, PHONE, test } from "./fixtures.js";
import { Viewer } from "./viewer.js";

for (const [hand, device] of [["a mouse", { viewport: { width: 1280, height: 800 } }], ["a finger", PHONE]]) {
  test.describe(`with ${hand}`, () => {
    test.use({ ...device, reducedMotion: "reduce" });

    for (const [lesson, point, weight] of [[1, "c011", "1"], [2, "c110", "2/3"], [8, "c11", "0,5"]]) {
      test(`Check on a weight just typed solves lesson ${lesson}`, async ({ page, site }) => {
        const viewer = await new Viewer(page).open(`${site.url}?lesson=${lesson}`);
        while ((await viewer.names()).includes("next")) await viewer.press("next");
        const title = await page.locator("#card-title").textContent();
        await page.getByLabel(`Weight of ${point}`, { exact: true }).fill("1//");
        await viewer.press("check");
        await expect(page.locator("#card-outcome")).toContainText("That cannot be read");
        await page.getByLabel(`Weight of ${point}`, { exact: true }).fill(weight);
        await viewer.press("check");
        await expect(page.locator("#card-outcome")).toContainText(/^Solved\. \S/);
        await expect(page.locator("#card-title")).toHaveText(title);
      });
    }

    test("a mark belongs to the exercise as it was set, and a typed answer counts", async ({ page, site }) => {
      const viewer = await new Viewer(page).open(`${site.url}?quiz=4,2`);
      const [x, y, z] = (await viewer.surface()).construction.T.point;
      await page.getByLabel("T", { exact: true }).fill(`x=${x.toFixed(2)}, y=${y.toFixed(2)}, z=${z.toFixed(2)}.`);
      await page.locator("#card-choices").getByRole("button", { name: "Ellipsoid" })[device.hasTouch ? "tap" : "click"]();
      await expect(page.locator("#card-fields .right")).toHaveCount(1);
      await expect(page.locator("#text-type option[value='type/cone']")).toBeAttached();
      await page.locator("#text-type").evaluate((select) => ((select.value = "type/cone"), select.dispatchEvent(new Event("change"))));
      await expect.poll(viewer.type).toBe("cone");
      await expect(page.locator("#card-outcome")).toHaveText("Right: it is an ellipsoid.");
    });

    test("after Leave there is a way back to a lesson that was handed out", async ({ viewer, page, site }) => {
      await page.locator("#file").setInputFiles("tests/released/lesson-1.json");
      await expect(page.locator("#card-place")).toHaveText("1/2");
      const link = await viewer.call("link");
      await viewer.press("next", "leave", "back to the lesson");
      await expect(page.locator("#card-place")).toHaveText("2/2");

      await viewer.open(link.replace(site.url, `${site.url}?embed`));
      await viewer.press("leave", "ok", "back to the lesson");
      await expect(page.locator("#card-place")).toHaveText("1/2");
    });

    test("no formula runs past the edge of the working, even with a dragged net's digits", async ({ viewer, page }) => {
      await viewer.drag("c011", [12, -20], { steps: 2 });
      await viewer.press(device.hasTouch ? "working" : "show the working");
      await expect(page.locator("#working li").first()).toBeVisible();
      for (const how of await page.locator("#working summary").all()) {
        await how.evaluate((summary) => summary.click());
        await viewer.settle();
      }
      await expect(page.locator("#working details:not([open])")).toHaveCount(0);
      const overruns = (lines) => lines.filter((line) => line.scrollWidth > line.clientWidth + 1).map((line) => line.textContent);
      expect(await page.locator("#working .formula").evaluateAll(overruns)).toEqual([]);
    });
  });
}

test("the second click of a double click does not go on from a solved task", async ({ page, site }) => {
  const viewer = await new Viewer(page).open(`${site.url}?lesson=1`);
  await viewer.click("next", "next");
  await page.getByLabel("Weight of c011", { exact: true }).last().fill("1");
  await page.locator("#card-onward").dblclick();
  await expect(page.locator("#card-outcome")).toContainText("Solved");
});

test("a number typed on the canvas counts before any button or drag", async ({ viewer, page, site }) => {
  const type = async (name, text) => {
    await viewer.click(name);
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.type(text);
    await viewer.settle();
  };
  await viewer.fill("c011.z value", "4");
  await type("c011.z value", "5");
  expect((await (await viewer.click("undo")).net()).points[0][1][2]).toBe(4);
  await type("c011.z value", "6");
  await viewer.drag({ x: 400, y: 700 }, [30, 0], { steps: 3 });
  expect((await viewer.net()).points[0][1][2]).toBe(6);

  await viewer.click("design", "dome");
  await type("wall", "0.125");
  await viewer.click("export");
  expect((await save(viewer, "stl")).equals(await save(viewer, "save stl"))).toBe(true);

  await viewer.open(`${site.url}?lesson=1`);
  await viewer.click("next", "next");
  const own = await page.evaluate(() => sessionStorage["quadrica.2.desk"]);
  await type("c011.weight value", "1");
  await viewer.click("check");
  await expect(page.locator("#card-outcome")).toContainText("Solved");
  expect(JSON.parse(await page.evaluate(() => sessionStorage["quadrica.2.desk"])).link).toBe(JSON.parse(own).link);
});
