import { PHONE, differingPixels, expect, test } from "./fixtures.js";
import { Viewer } from "./viewer.js";

async function expectRest(viewer) {
  await viewer.settle();
  const { frames } = await viewer.call("stats");
  await viewer.page.waitForTimeout(500);
  expect((await viewer.call("stats")).frames).toBe(frames);
}

for (const [device, options] of Object.entries({ laptop: {}, phone: { ...PHONE, colorScheme: "dark" } })) {
  test.describe(`on a ${device}`, () => {
    test.use({ ...options, reducedMotion: "reduce" });

    test("the first picture shows without the program, and gives way to it in place", async ({ page, site }) => {
      let release;
      const released = new Promise((resolve) => (release = resolve));
      await page.route("**/*.wasm*", (route) => released.then(() => route.continue()));
      const response = await page.goto(site.url, { waitUntil: "domcontentloaded" });
      expect((await response.body()).lastIndexOf("</svg>")).toBeLessThan(50_000);
      await expect(page.locator("#first-picture")).toContainText("Ellipsoid");
      await expect(page.locator("#first-picture svg")).toBeVisible();
      const centre = (dot) => (({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 }))(dot);
      const boxes = await page.locator("#first-picture .dot").evaluateAll((dots) => dots.map((dot) => dot.getBoundingClientRect().toJSON()));
      const picture = await page.screenshot();
      await page.addStyleTag({ content: "#first-picture svg { visibility: hidden }" });
      expect(await differingPixels(page, picture, await page.screenshot())).toBeGreaterThan(5000);

      release();
      const viewer = await new Viewer(page).ready();
      await expect(page.locator("#splash")).toBeHidden();
      for (const name of ["c002", "c011", "c020", "c101", "c110", "c200", "T"]) {
        const { x, y } = await viewer.handle(name);
        expect(Math.min(...boxes.map(centre).map((dot) => Math.hypot(dot.x - x, dot.y - y))), name).toBeLessThan(6);
      }
    });
  });
}

test("the tour moves the patch, a touch hands it over, and Undo gives the visitor's own back", async ({ viewer, page }) => {
  await viewer.drag("c011.weight", [-12, 0], { steps: 2 });
  const own = await viewer.call("document");
  const { x, y } = await viewer.handle("tour");
  await page.mouse.click(x, y);
  await expect.poll(viewer.type, { timeout: 60_000 }).not.toBe("ellipsoid");
  await page.mouse.click(x, y);
  await viewer.handle("tour");
  const handedOver = await viewer.call("document");
  await expectRest(viewer);
  expect(await viewer.call("document")).toBe(handedOver);
  expect(handedOver).not.toBe(own);
  await viewer.click("undo");
  expect(await viewer.call("document")).toBe(own);
});

test("the map takes the patch to a type, and its dot follows", async ({ viewer }) => {
  const [cone, bowl] = [await viewer.handle("cone"), await viewer.handle("elliptic paraboloid")];
  const signs = async () => {
    const { x, y } = await viewer.handle("place on the map");
    return [x - cone.x, bowl.y - y].map((offset) => Math.sign(Math.round(offset)) + 0);
  };
  expect(await signs()).toEqual([1, 1]);
  for (const [name, type, expected] of [
    ["hyperboloid of two sheets", "hyperboloid_two_sheets", [1, -1]],
    ["hyperbolic paraboloid", "hyperbolic_paraboloid", [-1, 0]],
    ["parabolic cylinder", "parabolic_cylinder", [0, 0]],
  ]) {
    await viewer.click(name);
    expect([await viewer.type(), await signs()]).toEqual([type, expected]);
  }
  await expectRest(viewer);
});

test("the examples are pictures, and the equation is a click away @pixels", async ({ viewer, page, context }) => {
  await viewer.click("examples");
  const { x, y } = await viewer.handle("example 5: cone");
  const tiles = [x, x - 132].map((middle) => page.screenshot({ clip: { x: middle - 50, y: y - 66, width: 100, height: 88 } }));
  expect(await differingPixels(page, ...(await Promise.all(tiles)))).toBeGreaterThan(400);
  await viewer.click("example 3: hyperbolic paraboloid");
  expect(await viewer.type()).toBe("hyperbolic_paraboloid");

  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await viewer.click("details", "copy equation");
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe("x² − y² − 2z = 0");
});

test("no row of the panels moves while a drag changes the type", async ({ viewer, page }) => {
  const rows = async () => (await viewer.call("handles")).filter(({ name }) => /principal axes|common point|tolerance|snap/.test(name));
  const { x, y } = await viewer.handle("c011.weight");
  const before = await rows();
  await page.mouse.move(x, y);
  await page.mouse.down();
  for (const step of [15, 40, 70]) {
    await page.mouse.move(x + step, y);
    await viewer.settle();
    expect(await rows()).toEqual(before);
  }
  expect(await viewer.type()).not.toBe("ellipsoid");
});

for (const [device, options] of Object.entries({ laptop: {}, phone: PHONE })) {
  test.describe(`the invited drag on a ${device}`, () => {
    test.use(options);

    test("starts at the selected point and changes the type", async ({ viewer }) => {
      const [from, to] = [await viewer.handle("invitation"), await viewer.handle("invitation target")];
      expect(from).toEqual(await viewer.handle("c011"));
      expect(await viewer.names()).toContain("c011.weight");
      await viewer.drag(from, [to.x - from.x, to.y - from.y]);
      expect(await viewer.type()).toBe("hyperboloid_one_sheet");
      expect(await viewer.names()).not.toContain("invitation");
    });
  });
}

test("an overview appears when a second sheet is out of sight, and a link keeps where it leads", async ({ viewer }) => {
  expect(await viewer.names()).not.toContain("overview");
  await viewer.drag("c011.x", [-130, 0], { steps: 13, until: "hyperboloid_two_sheets" });
  await viewer.click("overview");
  expect(await viewer.call("link")).toContain("whole=1");
  await viewer.click("fit");
  expect(await viewer.call("link")).not.toContain("whole=1");
});

test("a refused entry stays marked, and Tab and Enter after the last weight leave the net alone", async ({ viewer, page }) => {
  await viewer.fill("c011.x value", "1 1/2");
  await viewer.fill("c200.weight value", "1");
  expect(await viewer.names()).toContain("refused entry");
  const net = await viewer.call("document");
  await viewer.click("c200.weight value");
  for (const key of ["Tab", "Enter"]) {
    await page.keyboard.press(key);
    await viewer.settle();
  }
  expect(await viewer.call("document")).toBe(net);
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("the letters wait for the first touch @pixels", async ({ viewer, page }) => {
    const { x, y } = await viewer.handle("T");
    const roundT = () => page.screenshot({ clip: { x: x - 35, y: y - 30, width: 70, height: 60 } });
    const bare = await roundT();
    await page.touchscreen.tap(page.viewportSize().width - 12, y);
    expect(await viewer.handle("T")).toEqual({ x, y });
    expect((await roundT()).equals(bare)).toBe(false);
  });
});
