// Bundles the browser code of every example, and keeps the result until one of its inputs changes.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";

const examples = join(import.meta.dirname, "..");
const root = dirname(examples);
const CACHE = join(root, ".cache/assets.json");
const ENTRY = /^(demo\/[^/]+\/client|(?!demo)[^/]+\/main)\.jsx?$/;

const hash = (text) => createHash("sha256").update(text).digest("base64url").slice(0, 16);
const modified = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs;
const slashed = (path) => path.replaceAll("\\", "/");

const vueFiles = {
  name: "vue",
  setup(bundler) {
    bundler.onLoad({ filter: /\.vue$/ }, async ({ path }) => {
      const { parse, compileScript } = await import("vue/compiler-sfc");
      const { descriptor, errors } = parse(readFileSync(path, "utf8"), { filename: path });
      if (errors.length) throw errors[0];
      return { contents: compileScript(descriptor, { id: hash(path), inlineTemplate: true }).content };
    });
  },
};

async function bundle(entries) {
  console.log("Bundling the examples…");
  const { build } = await import("esbuild");
  const { outputFiles, metafile } = await build({
    entryPoints: entries.map((entry) => join(examples, entry)),
    absWorkingDir: root,
    outbase: examples,
    outdir: join(root, "out"),
    write: false,
    metafile: true,
    bundle: true,
    minify: true,
    format: "esm",
    jsx: "automatic",
    plugins: [vueFiles],
    define: {
      __VUE_OPTIONS_API__: "false",
      __VUE_PROD_DEVTOOLS__: "false",
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: "false",
    },
  });
  const files = outputFiles.map(({ path, text }) => [slashed(relative(join(root, "out"), path)), text]);
  return { entries, files, inputs: Object.keys(metafile.inputs).map((path) => [path, modified(path)]) };
}

function readCache(entries) {
  try {
    const cached = JSON.parse(readFileSync(CACHE, "utf8"));
    const isFresh = cached.inputs.every(([path, time]) => modified(path) === time);
    return isFresh && `${cached.entries}` === `${entries}` ? cached : undefined;
  } catch {
    return undefined;
  }
}

/** Each file for the browser as `{ text, etag }`, by its path below examples/. */
export async function loadAssets() {
  const paths = readdirSync(examples, { recursive: true }).map(slashed).sort();
  const entries = [...paths.filter((path) => ENTRY.test(path)), "demo/shell/style.css"];
  let bundled = readCache(entries);
  if (!bundled) {
    bundled = await bundle(entries);
    mkdirSync(dirname(CACHE), { recursive: true });
    // Another instance must never read half of it.
    writeFileSync(`${CACHE}.${process.pid}`, JSON.stringify(bundled));
    renameSync(`${CACHE}.${process.pid}`, CACHE);
  }
  const plain = paths
    .filter((path) => /\.(html|svg)$/.test(path))
    .map((path) => [path, readFileSync(join(examples, path), "utf8")]);
  return new Map(
    [...bundled.files, ...plain].map(([path, text]) => [path, { text, etag: `"${hash(text)}"` }]),
  );
}
