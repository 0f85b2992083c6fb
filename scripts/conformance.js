// npm run conformance -- <folder> [suite]: runs the outside test data in <folder>.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join, parse, resolve } from "node:path";
import { installPackages, root } from "./install.js";

const [folder, only] = process.argv.slice(2);
if (!folder) {
  console.error("Usage: npm run conformance -- <folder that holds the suites' data> [suite]");
  process.exit(2);
}
installPackages();
if (spawnSync(process.execPath, [join(root, "scripts/build.js")], { stdio: "inherit" }).status !== 0) {
  process.exitCode = 1;
}

// Each suite is named for its data folder, and its `run(folder)` resolves to { passed, failed }.
const suites = readdirSync(join(root, "test/conformance"))
  .map((file) => parse(file).name)
  .filter((name) => (only ?? name) === name && existsSync(resolve(folder, name)));
if (!suites.length) {
  console.error(`${resolve(folder)} holds the data of no suite in test/conformance/.`);
  process.exit(2);
}
for (const name of suites) {
  const { run } = await import(`../test/conformance/${name}.js`);
  const { passed, failed } = await run(resolve(folder, name));
  console.log(`${name}: ${passed} passed, ${failed} failed`);
  if (failed || !passed) process.exitCode = 1;
}
