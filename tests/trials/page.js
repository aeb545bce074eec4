// Opens an unpacked page from Python's static server, in Chromium and in Firefox. Run by scripts/try-install.

import { chromium } from "@playwright/test";
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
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
await browser.close();
console.log(`Chromium: it runs, and asks only its own folder for anything (${asked.length} requests)`);

// Playwright cannot drive Debian's Firefox, so a page around the viewer reports to the server's log.
const probe = `<!doctype html><body style="margin: 0"><iframe src="${folder}" style="border: 0; width: 100vw; height: 99vh"></iframe><script>
document.querySelector("iframe").onload = async ({ target: { contentWindow: { quadrica } } }) => {
  fetch("/result/" + await quadrica.ready.then(() => quadrica.report().surfaces[0].type, String));
};</script>`;
writeFileSync(`${site}/probe.html`, probe);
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
mkdirSync(`${site}/../profile`);
writeFileSync(`${site}/../profile/user.js`, Object.entries(preferences).map(([key, value]) => `user_pref("${key}", ${value});\n`).join(""));
const firefox = spawn("firefox-esr", ["--no-remote", "--profile", `${site}/../profile`, "--width", "1280", "--height", "900", `${origin}/probe.html`], { stdio: "ignore" });
process.on("exit", () => firefox.kill());
for (let second = 0; second < 90 && !log.includes("/result/"); second++) await sleep(1000);
assert.match(log, /\/result\/ellipsoid/);
await sleep(3000);
execFileSync("import", ["-window", "root", `${pictures}/firefox.png`]);
assert.ok(Number(execFileSync("identify", ["-format", "%k", `${pictures}/firefox.png`])) > 3000, "nothing is drawn");
console.log("Firefox: it starts and draws");
process.exit();
