import { test as base, expect } from "@playwright/test";
import { skipDrawing } from "./chromium.js";
import { serve } from "./server.js";
import { Viewer } from "./viewer.js";

export { expect };
export const PHONE = { viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true };

/** A list that gathers the errors which the page logs or throws. */
export function errorsOf(page) {
  const errors = [];
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  page.on("pageerror", (error) => errors.push(error.message));
  return errors;
}

export const test = base.extend({
  /** Its pages draw only in tests that look at them, which have "@pixels" in their title. */
  browser: [
    async ({ browser }, use) => {
      const newContext = browser.newContext.bind(browser);
      browser.newContext = async (options) => {
        const context = await newContext(options);
        if (!base.info().tags.includes("@pixels")) await context.addInitScript(skipDrawing);
        return context;
      };
      await use(browser);
    },
    { scope: "worker" },
  ],
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern for the fixture's needs.
  site: async ({}, use) => {
    const site = await serve(process.env.DIST ?? "dist");
    await use(site);
    site.close();
  },
  /** The page, opened. The test fails if it logs an error. */
  viewer: async ({ page, site }, use) => {
    const errors = errorsOf(page);
    await use(await new Viewer(page).open(site.url));
    expect(errors).toEqual([]);
  },
});

/** How many pixels clearly differ between two PNGs of one size. */
export function differingPixels(page, ...pictures) {
  const count = async (pictures) => {
    const pixels = async (base64) => {
      const bitmap = await createImageBitmap(await (await fetch(`data:image/png;base64,${base64}`)).blob());
      const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext("2d");
      context.drawImage(bitmap, 0, 0);
      return context.getImageData(0, 0, bitmap.width, bitmap.height).data;
    };
    const [a, b] = await Promise.all(pictures.map(pixels));
    return a.filter((_, k) => k % 4 === 0 && [0, 1, 2].some((part) => Math.abs(a[k + part] - b[k + part]) > 6)).length;
  };
  return page.evaluate(count, pictures.map((picture) => picture.toString("base64")));
}

/** The middle of the desktop layout: the view without the verdict. */
export const figure = (page) => page.screenshot({ clip: { x: 302, y: 150, width: 726, height: 600 } });
