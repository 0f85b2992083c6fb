import { beside, ordinalOf, replaceSegments, startOf, unload, type List } from "./list.js";
import { isInserted, type Overlay } from "./overlay.js";
import type { PagerEvent } from "./options.js";
import type { Segment } from "./segment.js";
import { rewrite } from "./tree.js";

/** Evicted pages merge up to this share of the list, so that their number grows with its logarithm. */
const MERGED_SHARE = 1 / 8192;

/** Joins an evicted page to the one whose request led to it, which can walk to it again. */
function merge<T>(list: List<T>, segment: Segment<T>): void {
  for (const way of [-1, 1]) {
    const other = beside(list, segment, way);
    if (other?.position?.kind !== (way < 0 ? "after" : "before") || other.rows) continue;
    const count = other.count + segment.count;
    if (count >= list.tree.count * MERGED_SHARE) continue;
    const [upper, { last, next, end }] = way < 0 ? [other, segment] : [segment, other];
    const ordinal = ordinalOf(upper);
    const { position, began } = other;
    return replaceSegments(list, ordinal, ordinal + 2, [
      { ...upper, count, position, began, last, next, end },
    ]);
  }
}

/** Evicts the pages farthest from the indexes `from` to `to`, but none within them, down to `maxItems`. */
export function evict<T>(
  list: List<T>,
  { edits }: Overlay<T>,
  from: number,
  to: number,
  maxItems: number,
): PagerEvent[] {
  const events: PagerEvent[] = [];
  // Under a large limit, many pages go at once, so that ranking all of them is rare.
  const kept = maxItems - Math.floor(list.loaded.size / 64) * list.size;
  const candidates = [...list.loaded].map((segment) => {
    const index = startOf(segment);
    return { segment, index, distance: Math.max(index - to, from - (index + segment.count - 1)) };
  });
  for (const { segment, index, distance } of candidates.sort((a, b) => b.distance - a.distance)) {
    if (distance <= 0 || list.holders.size <= kept) break;
    const { count, rows } = segment;
    // A row that was inserted here may exist nowhere else.
    if (!count || (edits.size && rows!.some(({ id }) => isInserted(edits.get(id)) && !edits.get(id)!.live)))
      continue;
    unload(list, segment);
    segment.rows = segment.order = segment.controller = undefined;
    list.tree = rewrite(segment);
    events.push({ type: "evict", index, count });

    merge(list, segment);
  }
  return events;
}
