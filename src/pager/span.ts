import { beside, indexOf, isFresh, segmentAt, startOf, type List } from "./list.js";
import type { Arrival } from "./place.js";
import type { Row } from "./rows.js";
import type { Direction } from "./segment.js";

/** How many evicted pages ahead of a page are checked for its keys. */
const GAPS_AHEAD = 8;

/** Moves an index by up to `amount`, over rows that may be replaced: gaps of known size and stale pages. */
function reach<T>(list: List<T>, index: number, amount: number, direction: Direction): number {
  while (amount > 0) {
    const segment = segmentAt(list, direction > 0 ? index : index - 1);
    if (!segment || segment.open || isFresh(list, segment)) break;
    const start = startOf(segment);
    const step = Math.min(amount, direction > 0 ? start + segment.count - index : index - start);
    index += step * direction;
    amount -= step;
  }
  return index;
}

/** Where the evicted pages from `index` on had their first and last rows, by id. */
function evictedBounds<T>(
  list: List<T>,
  index: number,
  direction: Direction,
): Map<string | undefined, number> {
  const bounds = new Map<string | undefined, number>();
  let segment = segmentAt(list, direction > 0 ? index : index - 1);
  for (
    let left = GAPS_AHEAD;
    left-- && segment && !segment.rows;
    segment = beside(list, segment, direction)
  ) {
    const start = startOf(segment);
    if (segment.count) bounds.set(segment.first, start).set(segment.last, start + segment.count - 1);
  }
  return bounds;
}

/** The indexes (from, and up to) that a page's `rows` take the place of. */
export function spanOf<T>(
  list: List<T>,
  arrival: Arrival<T>,
  rows: readonly Row<T>[],
  guessed: Set<string>,
): [number, number] {
  const { anchor, direction, index } = arrival;
  const offset = anchor && direction < 0 ? rows.length : Math.min(arrival.offset, rows.length);
  const bounds = evictedBounds(list, index, direction);
  const found = rows.map(({ id }) =>
    guessed.has(id) ? -1 : list.holders.has(id) ? indexOf(list, id) : (bounds.get(id) ?? -1),
  );

  // One known key may be a row that moved. Two in a row, or one where it was expected, show the page's place.
  const isLandmark = (at: number, row: number) =>
    at >= 0 &&
    !(anchor && (at - index + 0.5) * direction < 0) &&
    (Math.abs(index - offset + row - at) <= 1 ||
      at + 1 === found[row + 1] ||
      (at > 0 && at - 1 === found[row - 1]) ||
      bounds.get(rows[row]!.id) === at);
  const first = found.findIndex(isLandmark);
  const last = found.findLastIndex(isLandmark);
  if (first < 0 && anchor && rows.length) {
    // The page should have met its neighbour, whose rows are therefore in doubt.
    const neighbour = beside(list, anchor, direction);
    if (neighbour?.rows) neighbour.doubted = true;
  }
  // A seek that finds its rows further down than it expected shows that the gap above them is too large.
  const surplus = arrival.position.kind === "index" ? found[first]! - index + offset : 0;
  const from = reach(list, found[first] ?? index, first < 0 ? offset : Math.max(first, surplus), -1);
  const to = reach(list, (found[last] ?? index - 1) + 1, rows.length - (last < 0 ? offset : last + 1), 1);
  return from > to ? [to, from] : [from, to];
}
