// npm start: installs and builds what is missing or stale, then serves the demo.
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { readPort } from "../examples/demo/port.js";
import { installPackages, root } from "./install.js";
import { withLock } from "./lock.js";

const modified = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

function buildIfStale() {
  const sources = readdirSync(join(root, "src"), { recursive: true })
    .filter((path) => /\.(tsx?|css)$/.test(path))
    .map((path) => join("src", path));
  // The build writes this file last, so an interrupted build counts as none.
  const built = modified("dist/styles.css");
  if (["package.json", "tsconfig.json", ...sources].every((path) => modified(path) < built)) return;
  console.log("Building the library…");
  const { status } = spawnSync(process.execPath, ["scripts/build.js"], { cwd: root, stdio: "inherit" });
  if (status !== 0)
    console.error("The build reported the errors above. Starting with what it could compile.");
}

// A mistyped port should not cost an installation to find out about.
readPort();
mkdirSync(join(root, ".cache"), { recursive: true });
await withLock(join(root, ".cache/start.lock"), () => {
  installPackages();
  buildIfStale();
});
await import("../examples/demo/main.js");
