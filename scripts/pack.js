// @ts-check
// Run by scripts/pack. docs/hosting.md says why the page is laid out as it is.

import { buildSync } from "esbuild";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, join, parse, resolve } from "node:path";
import { gzipSync } from "node:zlib";

const [folder, profile] = /** @type {[string, string?]} */ (process.argv.slice(2));
const release = profile === "release";
const SCRIPT_TAG = /<script src="main\.js"[^>]*><\/script>/;
const PREVIEW = "preview.png";
const PREVIEW_TAGS = /<meta (property="og:image|name="twitter:card)[^>]*>\s*/g;
const VIEWER = "quadrica_bg.wasm";
const WORKERS = "web/js/workers";
const LICENCES = ["LICENSE-MIT", "LICENSE-APACHE", "web/fonts/LICENSES.txt"];

const staged = (/** @type {string[]} */ ...names) => resolve(folder, ...names);
const programs = readdirSync(folder).flatMap((name) => /^(.+)_bg\.wasm$/.exec(name)?.[1] ?? []);
const workers = existsSync(WORKERS) ? readdirSync(WORKERS).map((name) => parse(name).name) : [];

/**
 * A module with all that it imports, as a classic script: unlike a module, that runs from disk and in a sandbox.
 * @param {string} entry @param {Record<string, string>} constants
 */
function bundle(entry, constants = {}) {
  const { outputFiles } = buildSync({
    entryPoints: [entry],
    bundle: true,
    format: "iife",
    target: "es2022",
    minify: release,
    write: false,
    alias: {
      ...Object.fromEntries(programs.map((name) => [`programs/${name}`, staged(`${name}.js`)])),
      // src/web/rest.rs imports it.
      "page/program": resolve("web/js/program.js"),
    },
    // wasm-bindgen would look for its program beside the module, were it not handed one.
    define: { "import.meta.url": "undefined", ...constants },
    banner: { js: '"use strict";' },
  });
  return outputFiles.map(({ text }) => text).join("");
}

/** Every file that `web/js/assets.js` can be asked for, by name. */
function gatherAssets() {
  /** @type {Map<string, Buffer>} */
  const assets = new Map();
  for (const name of readdirSync(staged("assets"), { recursive: true, encoding: "utf8" })) {
    if (statSync(staged("assets", name)).isFile()) assets.set(name.replaceAll("\\", "/"), readFileSync(staged("assets", name)));
  }
  for (const name of programs) assets.set(`${name}_bg.wasm`, readFileSync(staged(`${name}_bg.wasm`)));
  for (const name of workers) assets.set(`${name}.js`, Buffer.from(bundle(join(WORKERS, `${name}.js`))));
  return assets;
}

/** A name that changes with the content, so that no cache can mix two versions. @param {string} name @param {Buffer | string} content */
function addressOf(name, content) {
  const hash = createHash("sha256").update(content).digest("hex").slice(0, 12);
  return `assets/${basename(name).replace(".", `-${hash}.`)}`;
}

/** @param {string} text @param {RegExp | string} pattern @param {string} replacement */
function replaceOnce(text, pattern, replacement) {
  if (text.search(pattern) < 0) throw new Error(`index.html has no ${pattern}`);
  return text.replace(pattern, () => replacement);
}

/**
 * Crawlers want the preview's absolute address, which only whoever publishes the page knows.
 * @param {string | undefined} site @param {string} page
 */
function withPreviewAt(site, page) {
  if (!site) return page;
  if (!/^https?:\/\/[^?#]+$/.test(site) || !URL.canParse(site)) {
    throw new Error(`SITE_URL must be the address of the page's folder, such as https://example.org/quadrica/, but is “${site}”`);
  }
  const address = new URL(PREVIEW, site.endsWith("/") ? site : `${site}/`).href;
  return replaceOnce(page, `content="${PREVIEW}"`, `content="${address.replaceAll("&", "&amp;")}"`);
}

/**
 * The page with everything in it. It travels without the preview.
 * @param {string} page @param {string} script @param {Map<string, string>} packed
 */
function oneFile(page, script, packed) {
  const icon = `data:image/svg+xml,${encodeURIComponent(readFileSync("web/icon.svg", "utf8"))}`;
  const tail = [
    ...[...packed].map(([name, text]) => `<script type="text/plain" data-asset="${name}">${text}</script>`),
    ...LICENCES.map((name) => `<script type="text/plain" data-licence="${basename(name)}">\n${readFileSync(name, "utf8")}</script>`),
    // esbuild has escaped any closing tag within the script.
    `<script>${script}</script>`,
  ];
  const head = replaceOnce(replaceOnce(page.replace(PREVIEW_TAGS, ""), SCRIPT_TAG, ""), /\.\/icon\.svg/, icon);
  return replaceOnce(head, /<\/body>/, `${tail.join("\n")}\n</body>`);
}

/** Writes the assets, the script and the two pages. @param {string} page @param {Map<string, Buffer>} assets */
function publish(page, assets) {
  const addresses = Object.fromEntries([...assets].map(([name, content]) => [name, addressOf(name, content)]));
  const onDemand = workers.flatMap((name) => [`${name}.js`, `${name}_bg.wasm`]);
  const script = bundle("web/js/main.js", { ASSETS: JSON.stringify({ addresses, onDemand }) });
  const packed = new Map([...assets].map(([name, content]) => [name, gzipSync(content, { level: release ? 9 : 1 }).toString("base64")]));

  rmSync(staged("assets"), { recursive: true });
  mkdirSync(staged("assets"));
  for (const [name, content] of assets) {
    writeFileSync(staged(addressOf(name, content)), content);
    writeFileSync(staged(`${addresses[name]}.js`), `document.currentScript.packed = "${packed.get(name)}";\n`);
  }
  const scriptAddress = addressOf("main.js", script);
  writeFileSync(staged(scriptAddress), script);
  writeFileSync(staged("index.html"), replaceOnce(page, SCRIPT_TAG, `<script src="${scriptAddress}" defer></script>`));
  writeFileSync(staged("quadrica.html"), oneFile(page, script, packed));
}

const assets = gatherAssets();
const page = withPreviewAt(process.env.SITE_URL, readFileSync(staged("index.html"), "utf8"));
publish(page, assets);

// scripts/dist asks for this. It needs a browser, which a development build can do without.
if (process.env.QUADRICA_SPLIT) {
  const [{ split, withMarks }, { functionsUsed }] = await Promise.all([import("./split.js"), import("./first-screen.js")]);
  const program = readFileSync(staged(VIEWER));
  const { first, rest } = split(program, await functionsUsed(folder, addressOf(VIEWER, program), withMarks(program)));
  publish(page, assets.set(VIEWER, first).set("rest_bg.wasm", rest));
}
for (const name of programs) for (const file of [`${name}.js`, `${name}_bg.wasm`]) rmSync(staged(file));
