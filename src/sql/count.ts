import { sql } from "kysely";
import { countOf, expression, select } from "./base-query.js";
import type { Boundary } from "./keyset.js";
import type { Listing } from "./listing.js";
import { takeTurns, TURN } from "./turns.js";

const MIN_SLICE = 64;
const MAX_GROWTH = 16;

/**
 * Counts in slices of keys that each take about a turn, for a driver that blocks the process.
 * Gives up, with undefined, once the count is no longer wanted.
 */
async function countInSlices({ schema, key, byKey }: Listing, rowsPerMs: number, wanted: () => boolean) {
  const { database, dialect } = schema;
  const giveWay = takeTurns();
  const last = dialect.mark([{ ...key, value: dialect.greatest(sql`unspoolkey`) }]);
  let boundary: Boundary | undefined;
  let size = rowsPerMs * TURN;
  let quickest = Infinity;
  let total = 0;
  while (wanted()) {
    const limit = Math.max(MIN_SLICE, Math.round(size));
    const slice = byKey.statement({
      also: [sql`${key.value} as unspoolkey`],
      where: byKey.keyset.after(boundary)[0]?.where,
      orderBy: byKey.keyset.orderBy(),
      limit,
    });
    const began = performance.now();
    const [row] = await database.run<{ count: unknown; mark: string }>(
      select(sql`count(*) as count, ${last} as mark from ${expression(slice)} as slice`),
    );
    total += Number(row!.count);
    if (Number(row!.count) < limit) return total;
    boundary = { mark: row!.mark };

    // Where each slice has a high cost of its own, as with a grouped query, smaller ones would not help.
    const elapsed = performance.now() - began;
    quickest = Math.min(quickest, elapsed);
    size = limit * Math.min(MAX_GROWTH, Math.max(TURN, 3 * quickest) / (elapsed || 1));
    await giveWay();
  }
  return undefined;
}

/** `rowsPerMs` is how fast a page of these rows was read. */
export async function countRows(
  listing: Listing,
  rowsPerMs: number,
  wanted: () => boolean,
): Promise<number | undefined> {
  const { schema, forwards } = listing;
  if (schema.blocking) return countInSlices(listing, rowsPerMs, wanted);
  return wanted() ? Number((await schema.database.run(countOf(forwards.statement())))[0]!.count) : undefined;
}
