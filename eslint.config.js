import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target", "fuzz", "test-results"] },
  js.configs.recommended,
  { files: ["web/js/*.js"], languageOptions: { globals: { ...globals.browser, ASSETS: "readonly" } } },
  { files: ["web/js/workers/*.js"], languageOptions: { globals: globals.worker } },
  { files: ["web/offline-worker.js"], languageOptions: { globals: globals.serviceworker } },
  // These run in Node, and hand functions to a browser.
  { files: ["*.js", "tests/**/*.js", "benches/*.js", "scripts/*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
