// Finds or installs the Chromium that tests and benchmarks drive.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { bin } from "./install.js";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome.exe"];
const ARGS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
];

export function onPath(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** Installs Debian packages. False where that is not possible: no apt, or not root. */
export function aptInstall(...packages) {
  if (process.getuid?.() !== 0 || !onPath("apt-get")) return false;
  const options = { stdio: "inherit", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } };
  spawnSync("apt-get", ["update", "-qq"], options);
  return spawnSync("apt-get", ["install", "-y", "-qq", ...packages], options).status === 0;
}

async function findChromium() {
  const { CHROMIUM } = process.env;
  if (CHROMIUM) {
    const path = existsSync(CHROMIUM) ? CHROMIUM : onPath(CHROMIUM);
    if (!path) throw new Error(`CHROMIUM is set to "${CHROMIUM}", but there is no such program.`);
    return path;
  }
  const { chromium } = await import("playwright");
  return onPath(...NAMES) ?? [chromium.executablePath()].find(existsSync);
}

async function installChromium() {
  console.log("No Chromium found. Installing one…");
  const download = [bin("playwright"), "install", "--no-shell", "chromium"];
  if (spawnSync(process.execPath, download, { stdio: "inherit", timeout: 300_000 }).status !== 0) {
    aptInstall("chromium");
  }
  const path = await findChromium();
  if (path) return path;
  throw new Error(
    'Could not install a browser. Install Chromium or Chrome (on Debian: "sudo apt-get install chromium"), or set CHROMIUM to its path.',
  );
}

/** Options for Playwright's `chromium.launch`. Scrollbars stay on, so that tests can drag the thumb. */
export async function launchOptions() {
  const executablePath = (await findChromium()) ?? (await installChromium());
  return { executablePath, args: ARGS, ignoreDefaultArgs: ["--hide-scrollbars"] };
}
