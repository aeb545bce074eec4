// Run by scripts/contact-sheet, or alone on the built page in DIST.

import { chromium } from "@playwright/test";
import { join } from "node:path";
import { launchOptions } from "../tests/browser/chromium.js";
import { serve } from "../tests/browser/server.js";
import { DEVICES, makeVisit, VISITS } from "../tests/browser/states.js";

const OUTPUT = "target/contact-sheet";
/** In pixels. The screenshots keep their size, so that their text stays legible. */
const SHEET_WIDTH = 4000;

/** The names that match a pattern from the command line. */
function matching(names, pattern = "") {
  const found = names.filter((name) => new RegExp(pattern).test(name));
  if (found.length > 0) return found;
  console.error(`“${pattern}” matches none of: ${names.join(", ")}`);
  process.exit(2);
}

const visits = Object.values(VISITS);
const devices = matching(Object.keys(DEVICES), process.argv[2]);
const wanted = matching(visits.flatMap(({ states }) => states.map(({ name }) => name)), process.argv[3]);

const site = await serve(process.env.DIST ?? "dist");
const browser = await chromium.launch(launchOptions);

/** WebGL in software is slow, so the page draws only while `window.drawing` is set. */
function drawOnRequest() {
  const prototype = WebGL2RenderingContext.prototype;
  for (const [name, draw] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (!/^draw(Arrays|Elements)/.test(name)) continue;
    prototype[name] = function (...values) {
      if (window.drawing) draw.value.apply(this, values);
    };
  }
}

async function shoot(viewer) {
  await viewer.page.evaluate(() => {
    window.drawing = true;
    // This puts out what the pointer has lit, and asks for a frame even behind a dialog.
    document.querySelector("#stage > canvas").dispatchEvent(new MouseEvent("mouseleave"));
  });
  await viewer.settle();
  const picture = await viewer.page.screenshot();
  await viewer.page.evaluate(() => (window.drawing = false));
  return picture;
}

/** The wanted states of a device, each as a figure in HTML. */
async function figuresOf(device) {
  const figures = [];
  async function look(viewer, { name }) {
    if (!wanted.includes(name)) return;
    const picture = await shoot(viewer);
    figures.push(`<figure><figcaption>${name}</figcaption><img src="data:image/png;base64,${picture.toString("base64")}"></figure>`);
  }
  for (const visit of visits) {
    const states = visit.states.slice(0, visit.states.findLastIndex(({ name }) => wanted.includes(name)) + 1);
    if (states.length === 0) continue;
    const page = await browser.newPage(DEVICES[device]);
    await page.addInitScript(drawOnRequest);
    await makeVisit(page, site.url, { ...visit, states }, look);
    await page.close();
  }
  return figures;
}

async function makeSheet(device) {
  const figures = await figuresOf(device);
  const columns = Math.min(figures.length, Math.floor(SHEET_WIDTH / DEVICES[device].viewport.width));
  const style = `body { width: max-content; margin: 0; display: grid; grid-template-columns: repeat(${columns}, max-content); background: #444; color: white; font: 28px sans-serif; }
    figure { margin: 10px; }`;
  const page = await browser.newPage({ viewport: { width: 100, height: 100 } });
  await page.setContent(`<!doctype html><style>${style}</style>${figures.join("")}`);
  const path = join(OUTPUT, `${device}.png`);
  await page.screenshot({ path, fullPage: true, timeout: 0 });
  await page.close();
  console.log(path);
}

try {
  for (const device of devices) await makeSheet(device);
} finally {
  await browser.close();
  site.close();
}
