// Opens an unpacked page from Python's static server, and its single file from disk, in Chromium and in Firefox.
// Run by scripts/try-install.

import { chromium } from "@playwright/test";
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { launchOptions } from "../browser/chromium.js";
import { Viewer } from "../browser/viewer.js";

const [site, folder, pictures] = process.argv.slice(2);
const server = spawn("python3", ["-u", "-m", "http.server", "0", "--bind", "127.0.0.1", "--directory", site]);
process.on("exit", () => server.kill());
let log = "";
server.stderr.on("data", (text) => (log += text));
const origin = `http://127.0.0.1:${/port (\d+)/.exec(await once(server.stdout, "data"))[1]}`;

const browser = await chromium.launch(launchOptions);
const page = await browser.newPage();
const asked = [];
page.context().on("request", (request) => asked.push(request.url()));
assert.equal(await (await new Viewer(page).open(`${origin}/${folder}`)).type(), "ellipsoid");
assert.deepEqual(asked.filter((url) => !url.startsWith(`${origin}/${folder}`)), []);
console.log(`Chromium: it runs, and asks only its own folder for anything (${asked.length} requests)`);
const oneFile = `${site}/../week 3.html`;
copyFileSync(`${site}/${decodeURI(folder)}quadrica.html`, oneFile);
assert.equal(await (await new Viewer(page).open(pathToFileURL(oneFile).href)).type(), "ellipsoid");
await browser.close();
console.log("Chromium: the single file runs from disk");

/** Runs beside the viewer: reads its verdict, has it open a CAD file, and returns to the first example. */
async function probe(frame, step, address) {
  const { quadrica } = frame;
  const trial = async () => {
    await quadrica.ready;
    const [{ type }, net] = [quadrica.report().surfaces[0], quadrica.document()];
    const [picker, files] = [frame.document.querySelector("#file"), new DataTransfer()];
    files.items.add(new File([step], "parts.step"));
    picker.files = files.files;
    picker.dispatchEvent(new Event("change"));
    while (quadrica.report().surfaces.length < 2) await new Promise((resolve) => setTimeout(resolve, 200));
    quadrica.load(net);
    return type;
  };
  new Image().src = address + (await trial().catch(String));
}

// Playwright cannot drive Debian's Firefox, so the probe reports to the server's log.
const step = JSON.stringify(readFileSync("tests/samples/parts.step", "utf8"));
const probing = (frame, name) => `<script>onload = () => (${probe})(${frame}, ${step}, "${origin}/${name}/");</script>`;
writeFileSync(`${site}/probe.html`, `<!doctype html><body style="margin: 0"><iframe src="${folder}" style="border: 0; width: 100vw; height: 99vh"></iframe>${probing("frames[0]", "firefox")}`);
writeFileSync(oneFile, probing("window", "firefox-one-file"), { flag: "a" });
const preferences = {
  "network.dns.disabled": true,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "app.normandy.enabled": false,
  "browser.aboutwelcome.enabled": false,
  "browser.preonboarding.enabled": false,
  "browser.safebrowsing.malware.enabled": false,
  "browser.safebrowsing.phishing.enabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.update.enabled": false,
  "webgl.force-enabled": true,
};

for (const [name, address] of [["firefox", `${origin}/probe.html`], ["firefox-one-file", pathToFileURL(oneFile).href]]) {
  const profile = mkdtempSync(`${site}/../profile`);
  writeFileSync(`${profile}/user.js`, Object.entries(preferences).map(([key, value]) => `user_pref("${key}", ${value});\n`).join(""));
  const firefox = spawn("firefox-esr", ["--no-remote", "--profile", profile, "--width", "1280", "--height", "900", address], { stdio: "ignore" });
  process.on("exit", () => firefox.kill());
  for (let second = 0; second < 120 && !log.includes(`/${name}/`); second++) await sleep(1000);
  assert.match(log, new RegExp(`/${name}/ellipsoid`));
  await sleep(3000);
  execFileSync("import", ["-window", "root", `${pictures}/${name}.png`]);
  assert.ok(Number(execFileSync("identify", ["-format", "%k", `${pictures}/${name}.png`])) > 3000, "nothing is drawn");
  console.log(`Firefox: ${address.startsWith("file:") ? "the single file" : "the page"} starts, reads a CAD file and draws`);
  firefox.kill();
  await once(firefox, "exit");
}
process.exit();
