// npm run bench -- pager [time|heap]: what an operation costs as the list grows, and the heap after a long walk.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { brief, median, table } from "../report.js";
import { tanstackList, unspoolList } from "./lists.js";
import { PAGE } from "./posts.js";

const [SMALL, LARGE] = [100, 10_000];
const ROUNDS = 5;
const WALKED_ROWS = 10e6;

const libraries = {
  Unspool: unspoolList,
  "TanStack Query": (pages) => tanstackList(pages, true),
  "TanStack Query, no structural sharing": (pages) => tanstackList(pages, false),
};

/** The median microseconds of one call, which leaves out the pauses of a busy machine. */
async function time(calls, act) {
  const times = [];
  for (let call = 0; call < calls; call++) {
    const start = performance.now();
    await act(call);
    times.push((performance.now() - start) * 1000);
  }
  return median(times);
}

/** Few enough appends that the small list stays small. */
async function round(create, pages) {
  const list = await create(pages);
  const scattered = (call) => (call * 104_729) % (pages * PAGE);
  const update = await time(500, (call) => list.update(scattered(call)));
  assert.equal(list.likesOf(scattered(499)), 1);
  const append = await time(40, list.append);
  const show = list.show && (await time(2000, (call) => list.show((pages * PAGE) / 2 + call)));
  assert.equal(list.count(), (pages + 40) * PAGE);
  list.dispose();
  return { append, update, show };
}

const verdict = (met) => (met ? "met" : "MISSED");

async function compareTimes() {
  const rounds = [];
  for (let turn = 0; turn <= ROUNDS; turn++)
    for (const [name, create] of Object.entries(libraries))
      for (const pages of [LARGE, SMALL]) {
        const result = await round(create, pages);
        // The first turn only warms the code up.
        if (turn) rounds.push({ name, pages, ...result });
      }
  const cost = (name, action, pages) =>
    median(rounds.filter((one) => one.name === name && one.pages === pages).map((one) => one[action]));
  const growth = (name, action) => cost(name, action, LARGE) / cost(name, action, SMALL);

  const rows = ["append", "update", "show"].flatMap((action) =>
    Object.keys(libraries)
      .filter((name) => cost(name, action, SMALL))
      .map((name) => [
        action,
        name,
        ...[cost(name, action, SMALL), cost(name, action, LARGE), growth(name, action)].map(brief),
      ]),
  );
  console.log(table(["Operation", "Library", "100 pages (µs)", "10,000 pages (µs)", "Growth"], rows), "\n");

  const targets = ["append", "update"].map((action) => {
    const ratio = growth("Unspool", action);
    return [`${action}: at most 2x as dear at 10,000 pages`, `${brief(ratio)}x`, verdict(ratio <= 2)];
  });
  for (const peer of Object.keys(libraries).slice(1)) {
    const ratio = cost(peer, "append", LARGE) / cost("Unspool", "append", LARGE);
    targets.push([`append: at least 10x as fast as ${peer}`, `${brief(ratio)}x`, verdict(ratio >= 10)]);
  }
  console.log(table(["Target", "Measured", "Result"], targets), "\n");
}

function measureHeaps() {
  const rows = ["cursor", "offset", "upwards"].map((way) => {
    const command = ["--expose-gc", join(import.meta.dirname, "walk.js"), way, WALKED_ROWS];
    const megabytes = Number(execFileSync(process.execPath, command, { encoding: "utf8" })) / 1e6;
    return [way, brief(megabytes), verdict(megabytes < 50)];
  });
  console.log(table(["Walk of 10M rows, maxItems 2,000", "Heap (MB)", "Under 50 MB"], rows));
}

const [only] = process.argv.slice(2);
if (only !== "heap") await compareTimes();
if (only !== "time") measureHeaps();
