import type { PageRequest } from "../core/source.js";
import { countRows } from "./count.js";
import type { Listing } from "./listing.js";
import { Memory } from "./memory.js";
import type { SqlOptions } from "./options.js";

/** A total is kept this long, or for ten times as long as it took if that is more. In milliseconds. */
const LIFETIME = 10_000;
/** A count goes on this long after its last request has left, for the client that will come to ask. */
const GRACE = 5000;
/** Counts at once on one database, so that they leave connections for pages. */
const LANES = 4;

export interface Total {
  readonly total?: number;
  readonly estimated?: boolean;
  /** `update` will be called, with the total or with `countError`. */
  readonly counting?: boolean;
  readonly countError?: unknown;
}

interface Count {
  readonly began: number;
  readonly finished: Promise<Total>;
  result?: Total;
  expires: number;
  /** Requests that still wait for it. */
  waiting: number;
  lastAsked: number;
}

const counts = /* @__PURE__ */ new Memory<Count>(1000, 600_000);
const queues = /* @__PURE__ */ new Memory<{ running: number; waiting: (() => void)[] }>(1000, Infinity);

async function inLane<Result>(database: string, work: () => Promise<Result>): Promise<Result> {
  const queue = queues.get(database, () => ({ running: 0, waiting: [] }));
  if (queue.running < LANES) queue.running++;
  else await new Promise<void>((resolve) => queue.waiting.push(resolve));
  try {
    return await work();
  } finally {
    const next = queue.waiting.shift();
    if (next) next();
    else queue.running--;
  }
}

function startCount(listing: Listing, estimate: boolean, rowsPerMs: number): Count {
  const { id, database, dialect } = listing.schema;
  const wanted = () => count.waiting > 0 || Date.now() - count.lastAsked < GRACE;
  async function run(): Promise<Total> {
    const rows = estimate ? (await dialect.plan(database, listing.forwards.statement())).rows : undefined;
    if (rows !== undefined) return { total: rows, estimated: true };
    return { total: await inLane(id, () => countRows(listing, rowsPerMs, wanted)) };
  }
  const began = Date.now();
  const finished = Promise.resolve()
    .then(run)
    .catch((countError: unknown): Total => ({ countError }))
    .then((result) => {
      count.expires =
        result.total === undefined ? 0 : Date.now() + Math.max(LIFETIME, 10 * (Date.now() - began));
      return (count.result = result);
    });
  const count: Count = { began, finished, expires: Infinity, waiting: 0, lastAsked: began };
  return count;
}

/** Sends the result through `update`, unless the request is aborted first. */
function deliverLater(count: Count, { signal, update }: Pick<PageRequest<never>, "signal" | "update">): void {
  if (signal.aborted) return;
  const leave = () => {
    count.waiting--;
    count.lastAsked = Date.now();
  };
  count.waiting++;
  signal.addEventListener("abort", leave, { once: true });
  void count.finished.then((result) => {
    signal.removeEventListener("abort", leave);
    // In a later task, since an update must not overtake its page.
    setTimeout(() => signal.aborted || update(result));
  });
}

/** The total if it is known or quick to count; otherwise it follows through the request's `update`. */
export async function totalOf(
  listing: Listing,
  request: Pick<PageRequest<never>, "signal" | "update" | "fresh">,
  { total = "exact", totalWait = 200 }: SqlOptions,
  rowsPerMs: number,
): Promise<Total> {
  const name = `${total} ${listing.rowsName}`;
  const find = () => counts.get(name, () => startCount(listing, total === "estimated", rowsPerMs));
  let count = find();
  if (count.result && (request.fresh || count.expires <= Date.now())) {
    counts.forget(name);
    count = find();
  }
  count.lastAsked = Date.now();

  // The wait runs from the count's start, so that only the first pages spend it.
  const wait = count.began + totalWait - Date.now();
  if (!count.result && wait > 0) {
    let timer: ReturnType<typeof setTimeout> | undefined;
    await Promise.race([
      count.finished,
      new Promise((resolve) => (timer = setTimeout(resolve, Math.min(wait, 2 ** 31 - 1)))),
    ]);
    clearTimeout(timer);
  }
  if (count.result) return count.result;
  deliverLater(count, request);
  return { counting: true };
}
