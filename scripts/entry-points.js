import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./install.js";

const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/** The package's modules: the name that users import, and the built and source files from the root. */
export const entryPoints = Object.entries(exports)
  .filter(([, target]) => target.default)
  .map(([path, { default: file }]) => ({
    name: `unspool${path.slice(1)}`,
    file,
    source: file.replace("dist", "src").replace(/js$/, "ts"),
  }));
