// The bundles whose size the package answers for, and how a bundle is weighed.
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { root } from "./install.js";

const CURSOR = 'export { byCursor } from "unspool";';

/** In gzipped kB. `budget` is what fails the build, and `target` what the project aims for. */
export const BUDGETS = {
  pager: {
    title: "Pager with byCursor",
    code: `${CURSOR} export { createPager } from "unspool";`,
    target: 8,
    budget: 16.2,
  },
  list: {
    title: "With React's List",
    code: `${CURSOR} export { List, usePager } from "unspool/react";`,
    target: 16,
    budget: 32.5,
  },
  table: {
    title: "With React's Table",
    code: `${CURSOR} export { Table, usePager } from "unspool/react";`,
    target: 33,
    budget: 48,
  },
};

/** A minified production bundle without the frameworks: its gzipped kB, and the files that left code in it. */
export async function weigh(code, folder = root) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: code, resolveDir: folder },
    absWorkingDir: root,
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    format: "esm",
    external: ["react", "react-dom", "vue"],
    define: { "process.env.NODE_ENV": '"production"' },
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
  return {
    kB: gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000,
    files: inputs.filter(([, { bytesInOutput }]) => bytesInOutput > 0).map(([path]) => path),
  };
}
