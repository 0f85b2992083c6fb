// npm run bench -- table [--runs n] [--only table,…]: the table beside AG Grid Community's infinite row model.
import { build } from "esbuild";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { root } from "../../scripts/install.js";
import { fromPackage, launch } from "../list/browser.js";
import { cost } from "../list/measures.js";
import { brief, median, table } from "../report.js";
import { ROW_HEIGHT } from "./data.js";

const PEER = "ag-grid";
const OURS = ["unspool-react", "unspool-vue", "unspool-element"];
/** Pixels a frame: reading, and a fast wheel. */
const STEPS = [40, 200];
const [WARM_UP, FRAMES] = [30, 120];
const STYLE = "body{margin:0;overflow:hidden;font:14px sans-serif}#table{height:800px}";

const { values } = parseArgs({
  options: { runs: { type: "string", default: "3" }, only: { type: "string" } },
});
const known = [...OURS, PEER, "plain-div"];
const tables = values.only?.split(",") ?? known;
if (!/^[1-9]\d*$/.test(values.runs) || !tables.every((name) => known.includes(name))) {
  console.error(`--runs needs a whole number above 0, and --only some of: ${known.join(", ")}.`);
  process.exit(2);
}

async function bundle(contents, options) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    minify: true,
    write: false,
    outdir: "out",
    define: {
      "process.env.NODE_ENV": '"production"',
      __VUE_OPTIONS_API__: "false",
      __VUE_PROD_DEVTOOLS__: "false",
    },
    ...options,
  });
  return outputFiles.map(({ text }) => text);
}

/** Gzipped kB of script and stylesheet, without the framework. AG Grid's styles are in its script. */
async function weigh(name) {
  const external = {
    name: "external",
    setup: ({ onResolve }) =>
      onResolve({ filter: /^(react|react-dom|vue)(\/|$)/ }, () => ({ external: true })),
  };
  const options = { format: "esm", plugins: [external, fromPackage(root)] };
  const files = await bundle(`export * from "./adapters/${name}.js"`, options);
  return files.reduce((sum, text) => sum + gzipSync(text, { level: 9 }).length / 1000, 0);
}

async function measure(browser, [script, style = ""]) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  const lab = (name, argument) =>
    page.evaluate(([name, argument]) => window.lab[name](argument), [name, argument]);
  await page.setContent(`<!doctype html><style>${style}${STYLE}</style><div id="table"></div>`);
  await page.addScriptTag({ content: script });
  const cdp = await page.context().newCDPSession(page);
  await cdp.send("Performance.enable", { timeDomain: "threadTicks" });
  await lab("mount");
  const costs = [];
  for (const step of STEPS) {
    await lab("scroll", { step, total: WARM_UP });
    const from = await lab("filled");
    const times = await cost(cdp, FRAMES, () => lab("scroll", { step, total: FRAMES }));
    const travelled = (((await lab("filled")) - from) * ROW_HEIGHT) / (step * FRAMES);
    costs.push({ ...times, travelled, blank: await lab("blanks", { step, total: WARM_UP }) });
  }
  await page.close();
  return costs;
}

const browser = await launch();
const runs = Object.fromEntries(tables.map((name) => [name, []]));
try {
  const bundles = {};
  // They take turns, so that noise falls on all alike.
  for (let round = 1; round <= values.runs; round++) {
    for (const name of tables) {
      console.error(`run ${round}/${values.runs}: ${name}`);
      const entry = `import * as adapter from "./adapters/${name}.js";
        import { createLab } from "./page.js";
        window.lab = createLab(adapter);`;
      bundles[name] ??= await bundle(entry, { plugins: [fromPackage(root)] });
      runs[name].push(await measure(browser, bundles[name]));
    }
  }
} finally {
  await browser.close();
}

const verdict = (name, ratio, target) =>
  OURS.includes(name) && ratio ? `${brief(ratio)} (${ratio <= target ? "meets" : "misses"} ${target})` : "";

STEPS.forEach((step, at) => {
  const of = (name, part) => runs[name] && median(runs[name].map((run) => run[at][part]));
  const rows = tables.map((name) => [
    name,
    ...["task", "script", "style", "layout", "travelled", "blank"].map((part) => brief(of(name, part))),
    verdict(name, of(name, "task") / of(PEER, "task"), 0.5),
  ]);
  console.log(`\n1M rows of 10 columns, ${step} px a frame: main-thread CPU ms per frame\n`);
  console.log(
    table(
      ["table", "all", "script", "style", "layout", "rows moved / asked", "blank frames", "to AG Grid"],
      rows,
    ),
  );
});

const peers = [PEER, `${PEER}-same-features`];
const sizes = {};
for (const name of [...OURS, ...peers]) sizes[name] = await weigh(name);
const sizeRows = Object.entries(sizes).map(([name, kB]) => [
  name,
  brief(kB),
  ...peers.map((peer) => verdict(name, kB / sizes[peer], 0.2)),
]);
console.log("\nGzipped kB of script and styles, without React or Vue\n");
console.log(
  table(["table", "kB", "to AG Grid that only scrolls", "to AG Grid with the same features"], sizeRows),
);
