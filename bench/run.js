// npm run bench [-- <name> [its arguments]]: each folder here with a run.js is one benchmark.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { installPackages, root } from "../scripts/install.js";

const here = import.meta.dirname;
const names = readdirSync(here).filter((name) => existsSync(join(here, name, "run.js")));
const [only, ...args] = process.argv.slice(2);
if (only && !names.includes(only)) {
  console.error(`There is no benchmark "${only}". Choose from: ${names.join(", ")}.`);
  process.exit(2);
}

const node = (...command) => spawnSync(process.execPath, command, { cwd: root, stdio: "inherit" }).status;

installPackages();
installPackages(here);
if (node("scripts/build.js") !== 0) process.exit(1);
const chosen = only ? [only] : names;
for (const [index, name] of chosen.entries()) {
  console.log(`\n## ${name} (${index + 1} of ${chosen.length})\n`);
  if (node("--expose-gc", join(here, name, "run.js"), ...args) !== 0) process.exitCode = 1;
}
