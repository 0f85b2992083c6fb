import { sql } from "kysely";
import type { Key } from "../core/key.js";
import type { Position } from "../core/source.js";
import { seek } from "./checkpoints.js";
import { readCursor } from "./cursor.js";
import { readValues } from "./filters.js";
import type { Boundary } from "./keyset.js";
import type { Listing } from "./listing.js";
import type { MarkedRow, Scan } from "./scan.js";
import { refuse } from "./values.js";

/** A page around a key learns its index by counting the rows before it, up to this many. */
const MAX_COUNTED_INDEX = 250_000;

export interface Slice {
  readonly rows: readonly MarkedRow[];
  readonly next?: Boundary;
  readonly previous?: Boundary;
  readonly index?: number;
}

/** Rows in the scan's direction, with the boundaries that lead on and back. */
async function readFrom(scan: Scan, from: Boundary | undefined, size: number): Promise<Slice> {
  const rows = await scan.read(from, size + 1);
  const more = rows.length > size;
  if (more) rows.pop();
  const next = more ? { mark: rows.at(-1)!.mark } : undefined;
  if (!from) return { rows, next };
  return {
    rows,
    next,
    previous: rows[0] ? { mark: rows[0].mark } : { mark: from.mark, inclusive: !from.inclusive },
  };
}

async function readBackwards(
  { backwards }: Listing,
  from: Boundary | undefined,
  size: number,
): Promise<Slice> {
  const { rows, next, previous } = await readFrom(backwards, from, size);
  return { rows: rows.toReversed(), next: previous, previous: next, index: next ? undefined : 0 };
}

async function readAround(listing: Listing, wanted: Key, size: number): Promise<Slice | undefined> {
  const { schema, key, forwards, backwards } = listing;
  const [text] = await readValues(schema, [wanted], key.type, "around");
  const found =
    text !== undefined && (await forwards.find(sql`${key.value} = ${schema.dialect.bind(text, key.type)}`));
  if (!found) return undefined;

  const half = Math.floor(size / 2);
  const above = await backwards.read(found, half + 1);
  const more = above.length > half;
  const before = above.slice(0, half).reverse();
  const below = await readFrom(forwards, { mark: found.mark, inclusive: true }, size - before.length);
  const first = { mark: (before[0] ?? found).mark };
  const index = more ? await backwards.count(first, MAX_COUNTED_INDEX) : 0;
  return {
    rows: [...before, ...below.rows],
    next: below.next,
    previous: more ? first : undefined,
    index: index < MAX_COUNTED_INDEX ? index : undefined,
  };
}

export async function readPage(
  listing: Listing,
  position: Position,
  size: number,
  signal: AbortSignal,
): Promise<Slice> {
  const { forwards, orderTag } = listing;
  const start = async () => ({ ...(await readFrom(forwards, undefined, size)), index: 0 });
  switch (position.kind) {
    case "start":
      return start();
    case "end":
      return readBackwards(listing, undefined, size);
    case "after":
      return readFrom(forwards, readCursor(orderTag, position.cursor, "after"), size);
    case "before":
      return readBackwards(listing, readCursor(orderTag, position.cursor, "before"), size);
    case "around":
      // A row that is gone leads to the start, as in `fromArray`.
      return (await readAround(listing, position.key, size)) ?? start();
    case "index": {
      const { index } = position;
      if (!Number.isSafeInteger(index) || index < 0) refuse("index", "a whole number from 0");
      if (!index) return start();
      const boundary = await seek(listing, index, signal);
      return boundary ? { ...(await readFrom(forwards, boundary, size)), index } : { rows: [], index };
    }
  }
}
