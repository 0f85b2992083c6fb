// npm test: installs what is missing, builds, and runs Vitest with the arguments given.
import { spawnSync } from "node:child_process";
import { launchOptions } from "./browser.js";
import { bin, installPackages, root } from "./install.js";

function run(...args) {
  const { status } = spawnSync(process.execPath, args, { cwd: root, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

installPackages();
await launchOptions().catch((error) => {
  console.error(error.message);
  process.exit(1);
});
run("scripts/build.js");
run(bin("vitest"), "run", ...process.argv.slice(2));
