// Joins dist/dom/index.js into one file. Node takes several times longer to load its many small modules.
import { build } from "esbuild";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { root } from "./install.js";

const decoder = fileURLToPath(import.meta.resolve("entities/decode"));
const licence = readFileSync(join(dirname(decoder), "../LICENSE"), "utf8");

// The decoder unpacks its table of names as it loads. Behind a `require`, esbuild runs that on first use.
const lazyDecoder = {
  name: "lazy-decoder",
  setup(bundler) {
    bundler.onResolve({ filter: /^entities\/decode$/ }, ({ path }) => ({ path, namespace: "lazy" }));
    bundler.onLoad({ filter: /./, namespace: "lazy" }, () => ({
      resolveDir: root,
      contents: `
        let loaded;
        const load = () => (loaded ??= { ...require(${JSON.stringify(decoder)}) });
        export const decodeHTML = (text) => load().decodeHTML(text);
        export const decodeHTMLAttribute = (text) => load().decodeHTMLAttribute(text);`,
    }));
  },
};

export const bundleDom = () =>
  build({
    absWorkingDir: root,
    entryPoints: ["src/dom/index.ts"],
    outfile: "dist/dom/index.js",
    bundle: true,
    format: "esm",
    target: "es2022",
    minify: true,
    sourcemap: true,
    plugins: [lazyDecoder],
    footer: { js: `/*! This file includes part of the package "entities":\n\n${licence}*/` },
  });
