import { PagingError } from "../core/error.js";
import type { Row } from "./base-query.js";
import type { Listing } from "./listing.js";
import type { MarkedRow } from "./scan.js";
import { isInteger } from "./values.js";

/** The rows as items. `keyNames` are the names under which a row may hold its key. */
export function toItems(rows: readonly MarkedRow[], { schema }: Listing, keyNames: readonly string[]): Row[] {
  const keyOf = (mark: string) => schema.dialect.readMark(mark).at(-1);
  const name = keyNames.find((one) => rows[0] && one in rows[0].row);
  const seen = new Set<unknown>();
  const items: Row[] = [];
  for (const [at, { row, mark }] of rows.entries()) {
    // No cursor could fall between two such rows, so one of them would be lost.
    if (mark === rows[at - 1]?.mark) {
      throw new PagingError(
        "config",
        `Two rows have the same "${keyNames[0]}", as after a join that repeats rows. Pass { key } to sqlSource with a column that is unique in the query's rows.`,
      );
    }
    let key = name === undefined ? undefined : row[name];
    if (typeof key === "number" && Math.abs(key) > Number.MAX_SAFE_INTEGER) {
      // The driver has rounded the key, but the mark has all its digits.
      const digits = keyOf(mark)!;
      if (isInteger(digits)) key = row[name!] = BigInt(digits);
    } else if (typeof key !== "string" && !Number.isInteger(key)) {
      key = keyOf(mark);
    }
    // A page can take several statements, and a row that moves between them is met twice.
    if (!seen.has(key)) items.push(row);
    seen.add(key);
  }
  return items;
}
