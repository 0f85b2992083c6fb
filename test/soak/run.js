// npm run soak -- [--minutes 10] [--seed 1]: uses lists and tables against a server that keeps failing.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { launchBrowser, servePage } from "../support/pages.js";
import { seeded } from "../support/random.js";
import { createApi } from "./server.js";

const ACTIONS_PER_ROUND = 60;
const MIN_ROUNDS = 6;
/**
 * How much the heap may grow from the middle third of the run to the last. The first is for warming up, though
 * the code that the engine compiles goes on growing for some minutes more.
 */
const MAX_GROWTH = 0.1;

const { values } = parseArgs({
  options: { minutes: { type: "string", default: "10" }, seed: { type: "string", default: "1" } },
});
const [minutes, seed] = [values.minutes, values.seed].map(Number);
if (!(minutes > 0) || !Number.isInteger(seed)) {
  console.error("--minutes needs a number above 0, and --seed a whole number.");
  process.exit(2);
}

const api = createApi(seeded(seed).next);
const styles = readFileSync(new URL(import.meta.resolve("unspool/styles.css")), "utf8");
const site = await servePage(new URL("page.js", import.meta.url), {
  handle: api.handle,
  head: `<style>${styles} #app { display: grid; grid-template-columns: repeat(4, 24%); gap: 1% }</style>`,
  esbuild: {
    define: {
      "process.env.NODE_ENV": '"production"',
      __VUE_OPTIONS_API__: "false",
      __VUE_PROD_DEVTOOLS__: "false",
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: "false",
    },
  },
});
const browser = await launchBrowser();

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
const megabytes = (bytes) => `${(bytes / 2 ** 20).toFixed(2)} MB`;

try {
  const page = await browser.open(`${site.origin}/?seed=${seed}`, {
    viewport: { width: 1600, height: 1000 },
  });
  page.on("console", (message) => {
    const isComplaint = ["error", "warning"].includes(message.type());
    if (isComplaint && !message.text().startsWith("Failed to load resource"))
      page.errors.push(message.text());
  });
  const devtools = await page.context().newCDPSession(page);
  const call = (name, ...args) => page.evaluate(([name, args]) => soak[name](...args), [name, args]);

  async function collectGarbage() {
    // The second pass frees the scripts' objects that only nodes held.
    for (let pass = 0; pass < 2; pass++) await devtools.send("HeapProfiler.collectGarbage");
  }

  /** Unmounts in the midst of things, and counts what is left. */
  async function leftovers() {
    await call("act", 20);
    const census = await call("unmount");
    await collectGarbage();
    const { nodes, jsEventListeners: listeners } = await devtools.send("Memory.getDOMCounters");
    return { ...census, pagers: await call("livePagers"), nodes, listeners };
  }

  // The frameworks set some things up once, and keep them.
  await call("mount");
  await call("settle");
  const before = await leftovers();

  await call("mount");
  const heap = [];
  const began = Date.now();
  while (Date.now() - began < minutes * 60_000 || heap.length < MIN_ROUNDS) {
    await call("act", ACTIONS_PER_ROUND);
    await call("settle");
    assert.deepEqual(page.errors, []);
    await collectGarbage();
    heap.push((await devtools.send("Runtime.getHeapUsage")).usedSize);
    console.log(`${Math.round((Date.now() - began) / 1000)} s: heap ${megabytes(heap.at(-1))}`);
  }
  const after = await leftovers();

  const third = Math.floor(heap.length / 3);
  const [middle, last] = [median(heap.slice(third, -third)), median(heap.slice(-third))];
  console.log("Actions:", await page.evaluate(() => soak.done));
  console.log("Server:", api.counts);
  console.log(`Heap: ${megabytes(middle)} in the middle third, ${megabytes(last)} in the last`);
  console.table({ "after the first unmount": before, "after the last": after });

  assert.deepEqual(page.errors, []);
  assert.ok(last <= middle * (1 + MAX_GROWTH), "The heap grows.");
  for (const name of ["timers", "observers", "pagers"])
    assert.equal(after[name], 0, `Some ${name} are left.`);
  for (const name of ["nodes", "listeners"]) assert.ok(after[name] <= before[name], `Some ${name} are left.`);
  console.log("Passed.");
} finally {
  await browser.close();
  await site.close();
}
