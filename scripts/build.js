// Compiles src/ into dist/, and joins src/styles/ into the one stylesheet.
import { buildSync } from "esbuild";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bin, root } from "./install.js";

const { status } = spawnSync(process.execPath, [bin("typescript", "tsc")], {
  cwd: root,
  stdio: ["ignore", 2, 2],
});

// Node takes several times longer to load the DOM's many small modules than to load them as one.
buildSync({
  entryPoints: [join(root, "src/dom/index.ts")],
  outfile: join(root, "dist/dom/index.js"),
  bundle: true,
  format: "esm",
  target: "es2022",
  packages: "external",
});

const styles = join(root, "src/styles");
const sheets = readdirSync(styles).sort();
writeFileSync(
  join(root, "dist/styles.css"),
  sheets.map((name) => readFileSync(join(styles, name))).join("\n"),
);
process.exitCode = status ?? 1;
