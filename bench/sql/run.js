// npm run bench -- sql [SQLite | PostgreSQL] [rows…]: sqlSource beside OFFSET and the usual keyset condition.
import { sqlSource } from "../../dist/sql/index.js";
import { brief, median, table as markdown } from "../report.js";
import { databases, tableOf } from "./tables.js";

const SIZE = 50;
const args = process.argv.slice(2);
const sizes = args.map(Number).filter(Boolean);
const names = Object.keys(databases);
const chosen = names.filter((name) => args.some((arg) => arg.toLowerCase() === name.toLowerCase()));

async function time(run) {
  const began = performance.now();
  const result = await run();
  return { ms: performance.now() - began, result };
}

/** Median times. The contenders take turns, so that noise falls on all alike. */
async function race(rounds, ...contenders) {
  const times = contenders.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [at, run] of contenders.entries()) times[at].push((await time(() => run(round))).ms);
  }
  return times.map(median);
}

function expectSame(ours, theirs) {
  const keys = (items) => items.map(({ id }) => id).join();
  if (ours.length !== SIZE || keys(ours) !== keys(theirs))
    throw new Error("The contenders gave different rows.");
}

async function measure(db, table, rows) {
  const base = db.selectFrom(table).selectAll();
  const create = () => sqlSource(base, { fields: ["grade"], totalWait: Infinity });
  const source = create();
  const query = { search: "", filters: [], sort: [{ field: "grade", direction: "asc" }] };
  const { signal } = new AbortController();
  const load = (position, from = source) =>
    from.load({ position, size: SIZE, query, signal, fresh: false, emit() {}, update() {} });

  const ordered = base.orderBy("grade").orderBy("id").limit(SIZE);
  const bare = () => ordered.execute();
  const offset = (index) => ordered.offset(index).execute();
  const either = ({ grade, id }) =>
    ordered
      .where((eb) => eb.or([eb("grade", ">", grade), eb.and([eb("grade", "=", grade), eb("id", ">", id)])]))
      .execute();

  const count = await time(() => load({ kind: "start" }));
  const cold = await time(() => load({ kind: "index", index: rows - SIZE }));
  await race(500, bare, () => load({ kind: "start" }));

  const depths = {
    "first page": 0,
    "10%": 0.1,
    "50%": 0.5,
    "across two values": 0.6 - 25 / rows,
    "last page": 1 - SIZE / rows,
  };
  const pages = [];
  for (const [name, depth] of Object.entries(depths)) {
    const index = Math.round(depth * rows);
    const before = index && (await load({ kind: "index", index: index - SIZE }));
    const position = before ? { kind: "after", cursor: before.next } : { kind: "start" };
    const peers = [() => offset(index), before ? () => either(before.items.at(-1)) : bare];
    for (const peer of peers) expectSame((await load(position)).items, await peer());
    const [first, ours] = await race(301, bare, () => load(position));
    const others = await race(3, ...peers);
    pages.push([name, ...[first, ours, ...others].map(brief), `${brief(ours / first)}x`]);
  }
  console.log(
    markdown(["Page", "Bare first page", "Unspool", "OFFSET", "OR keyset", "Unspool / bare"], pages),
  );

  const somewhere = (round) => Math.floor(rows * (2 / 3 + ((round * 0.618034) % 1) / 3.01));
  const jump = (round) => load({ kind: "index", index: somewhere(round) });
  expectSame((await jump(1)).items, await offset(somewhere(1)));
  const [warm] = await race(301, jump);
  const [skipped] = await race(9, (round) => offset(somewhere(round)));
  const [perRequest] = await race(101, () => load({ kind: "start" }, create()));
  console.log(`
- Warm jump into the last third: ${brief(warm)} ms, OFFSET ${brief(skipped)} ms, ${brief(skipped / warm)}x as fast.
- First jump to the last page: ${brief(cold.ms)} ms. First page with an uncached exact count: ${brief(count.ms)} ms.
- First page from a source built for the request: ${brief(perRequest)} ms.
`);
}

for (const name of chosen.length ? chosen : names) {
  const database = await databases[name]();
  const interrupt = () => {
    database.stop();
    process.exit(130);
  };
  process.once("SIGINT", interrupt);
  try {
    for (const rows of sizes.length ? sizes : [1e6, 1e7]) {
      const table = await tableOf(database, rows);
      console.log(`### ${name}, ${rows.toLocaleString("en")} rows (median ms)\n`);
      await measure(database.db, table, rows);
    }
  } finally {
    process.off("SIGINT", interrupt);
    await database.db.destroy();
    database.stop();
  }
}
