// Compiles src/ into dist/, and joins src/styles/ into the one stylesheet.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundleDom } from "./bundle-dom.js";
import { bin, root } from "./install.js";

const { status } = spawnSync(process.execPath, [bin("typescript", "tsc")], {
  cwd: root,
  stdio: ["ignore", 2, 2],
});

await bundleDom();

const styles = join(root, "src/styles");
const sheets = readdirSync(styles).sort();
writeFileSync(
  join(root, "dist/styles.css"),
  sheets.map((name) => readFileSync(join(styles, name))).join("\n"),
);
process.exitCode = status ?? 1;
