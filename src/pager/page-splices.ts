import type { Splice } from "./rows.js";

/** The splices between two pages of row ids. An undefined id is a gap, which fits any row. */
export function difference(
  before: readonly (string | undefined)[],
  after: readonly (string | undefined)[],
): Splice[] {
  const kept = new Set(after);
  const known = new Set(before);
  const splices: Splice[] = [];
  let [from, to] = [0, 0];
  while (from < before.length || to < after.length) {
    const [old, now] = [before[from], after[to]];
    const both = from < before.length && to < after.length;
    if (
      both &&
      (old === now || (old === undefined && !known.has(now)) || (now === undefined && !kept.has(old)))
    ) {
      [from, to] = [from + 1, to + 1];
    } else if (to < after.length && (from === before.length || (now !== undefined && !known.has(now)))) {
      splices.push({ index: to++, removed: 0, added: 1 });
    } else {
      known.delete(old);
      from++;
      splices.push({ index: to, removed: 1, added: 0 });
    }
  }
  return splices;
}
