import { defineConfig } from "@playwright/test";
import { launchOptions } from "./tests/browser/chromium.js";

export default defineConfig({
  testDir: "tests/browser",
  workers: 2,
  fullyParallel: true,
  timeout: 180_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  // A quarter of the pixels makes each frame that much quicker.
  use: { launchOptions, viewport: { width: 1280, height: 800 }, deviceScaleFactor: 0.5 },
});
