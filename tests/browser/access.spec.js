import axe from "axe-core";
import { PHONE, expect, test } from "./fixtures.js";

async function expectNothingSerious(viewer) {
  const { page } = viewer;
  const serious = async () => {
    const { violations } = await page.evaluate(() => window.axe.run());
    return violations.filter(({ impact }) => ["serious", "critical"].includes(impact)).map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
  };
  await page.evaluate(axe.source);
  await page.keyboard.press("F6");
  expect(await serious()).toEqual([]);
  for (const name of ["Show the working", "Share"]) {
    await page.getByRole("button", { name }).press("Enter");
    expect(await serious(), name).toEqual([]);
  }
}

test("axe finds nothing serious on a desktop", ({ viewer }) => expectNothingSerious(viewer));

test("the keyboard alone edits: by shortcut, by slider and in the text version", async ({ viewer, page }) => {
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
    await viewer.settle();
  };
  await press("5");
  await press("z");
  expect((await viewer.net()).points[1][1][2]).toBeGreaterThan(1);
  await press("Control+z", "2");
  expect((await viewer.surface()).exact).toBe(true);

  // Through the menu bar and two rows of the net, to the first slider.
  await press(...Array(14).fill("Tab"));
  await press("ArrowRight");
  expect((await viewer.net()).points[0][1][0]).toBeGreaterThan(1);

  await press("F6");
  await page.getByLabel("weight of c011").focus();
  await press("Control+a", "3", "Enter");
  expect((await viewer.net()).weights[0][1]).toBe(3);
  await page.locator("#text-version").getByRole("button", { name: "Snap" }).press("Enter");
  await expect(page.getByRole("status").first()).toContainText(/^(Hyperboloid|Cone)/);
});

test("the text version takes the patch to a type, as the map does", async ({ viewer, page }) => {
  await page.keyboard.press("F6");
  await page.getByLabel("Take the patch to a type").selectOption("hyperbolic paraboloid");
  await expect(page.locator("#text-verdict")).toContainText("Hyperbolic paraboloid");
  expect(await viewer.type()).toBe("hyperbolic_paraboloid");
});

test.describe("on a phone", () => {
  test.use(PHONE);

  /** Each finger is a path from one place to another. */
  async function swipe(viewer, ...fingers) {
    const tools = await viewer.page.context().newCDPSession(viewer.page);
    for (let step = 0; step <= 5; step++) {
      const touchPoints = fingers.map(([{ x, y }, [dx, dy]], id) => ({ id, x: x + (dx * step) / 5, y: y + (dy * step) / 5 }));
      await tools.send("Input.dispatchTouchEvent", { type: step ? "touchMove" : "touchStart", touchPoints });
      await viewer.settle();
    }
    await tools.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await viewer.settle();
  }
  test("axe finds nothing serious", ({ viewer }) => expectNothingSerious(viewer));

  test("the offer to snap leaves Fit within reach", async ({ viewer, site }) => {
    await viewer.open(`${site.url}?example=steiner`);
    expect(await viewer.names()).toEqual(expect.arrayContaining(["snap", "fit"]));
  });

  test("a swipe that starts on a slider's track scrolls, and a tap there moves the knob", async ({ viewer, page }) => {
    await page.touchscreen.tap(...Object.values(await viewer.handle("net")));
    const [net, knob] = [await viewer.call("document"), await viewer.handle("c011.z")];
    await swipe(viewer, [{ x: knob.x + 90, y: knob.y }, [6, -50]]);
    const moved = await viewer.handle("c011.weight");
    expect([await viewer.call("document"), moved.y < knob.y]).toEqual([net, true]);
    await page.touchscreen.tap(moved.x - 50, moved.y);
    await viewer.settle();
    expect(await viewer.call("document")).not.toBe(net);
  });

  test("one finger orbits or drags, two pinch, and the panels slide in", async ({ viewer, page }) => {
    const [yaw, , distance] = await viewer.camera();
    await swipe(viewer, [{ x: 30, y: 600 }, [50, 0]]);
    expect((await viewer.camera())[0]).toBeCloseTo(yaw - 20, 0);
    await swipe(viewer, [{ x: 150, y: 690 }, [-10, 0]], [{ x: 250, y: 690 }, [10, 0]]);
    expect((await viewer.camera())[2]).toBeLessThan(0.9 * distance);
    expect((await viewer.surface()).exact).toBe(true);
    await swipe(viewer, [await viewer.handle("c110"), [15, -15]]);
    expect((await viewer.surface()).exact).toBe(false);

    expect(await viewer.names()).not.toContain("c110.z");
    await page.touchscreen.tap(...Object.values(await viewer.handle("net")));
    const z = (await viewer.net()).points[1][1][2];
    await swipe(viewer, [await viewer.handle("c110.z"), [30, 0]]);
    expect((await viewer.net()).points[1][1][2]).toBeGreaterThan(z);
  });
});

test("the text version offers the piece's own actions, and keeps the focus when one goes", async ({ viewer, page }) => {
  const design = page.locator("#text-design");
  await page.keyboard.press("F6");
  await design.getByRole("button", { name: "This quadric" }).press("Enter");
  await design.getByRole("button", { name: "Cut a piece" }).press("Enter");
  await expect(design.getByRole("button", { name: "Remove the piece" })).toBeFocused();
  await design.getByLabel("Cutting plane").check();
  await expect(design).toContainText("Ellipse:");
  await design.getByLabel("Cutting plane").evaluate((box) => box.scrollIntoView({ block: "center" }));
  expect(await viewer.names()).toEqual(expect.arrayContaining(["cutting plane", "remove the plane", "save the section"]));
  await design.getByRole("button", { name: "Edit the net" }).press("Enter");
  await expect(design.getByRole("button", { name: "Back to the piece" })).toBeVisible();
});

test("the text version moves T, uses the pencil, takes the tour and starts an exercise", async ({ viewer, page }) => {
  const [text, verdict] = [page.locator("#text-version"), page.locator("#text-verdict")];
  const type = async (label, value) => {
    await page.getByLabel(label).fill(value);
    await page.keyboard.press("Enter");
  };
  await page.keyboard.press("F6");
  await type("z of T", "3");
  expect((await viewer.surface()).construction.T.point[2]).toBeCloseTo(3, 3);

  await text.getByLabel("Pencil", { exact: true }).check();
  await type("λ of the pencil", "0");
  await expect(verdict).toContainText("Cone. The pencil's member with λ = 0. The patch is still on an ellipsoid.");
  await text.getByRole("button", { name: "Put the patch here" }).press("Enter");
  expect(await viewer.type()).toBe("cone");
  await text.getByLabel("Pencil", { exact: true }).uncheck();

  await text.getByRole("button", { name: "Tour", exact: true }).press("Enter");
  await expect(verdict).toContainText("One patch, nine surfaces.");
  await text.getByRole("button", { name: "Stop the tour" }).press("Enter");
  await page.getByLabel("Exercise", { exact: true }).selectOption({ index: 1 });
  await expect(verdict).toHaveText("Which quadric is it?");
});
