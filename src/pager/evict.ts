import { beside, ordinalOf, replaceSegments, startOf, unload, type List } from "./list.js";
import { isInserted, type Overlay } from "./overlay.js";
import type { PagerEvent } from "./options.js";
import { rewrite } from "./tree.js";

/** Evicted pages merge up to this share of the list, so that their number grows with its logarithm. */
const MERGED_SHARE = 1 / 8192;

/** Evicts the pages farthest from the indexes `from` to `to`, but none within them, down to `maxItems`. */
export function evict<T>(
  list: List<T>,
  { edits }: Overlay<T>,
  from: number,
  to: number,
  maxItems: number,
): PagerEvent[] {
  const events: PagerEvent[] = [];
  const candidates = [...list.loaded].map((segment) => {
    const index = startOf(segment);
    return { segment, index, distance: Math.max(index - to, from - (index + segment.count - 1)) };
  });
  for (const { segment, index, distance } of candidates.sort((a, b) => b.distance - a.distance)) {
    if (distance <= 0 || list.holders.size <= maxItems) break;
    const { count, rows } = segment;
    // A row that was inserted here may exist nowhere else.
    if (!count || (edits.size && rows!.some(({ id }) => isInserted(edits.get(id)) && !edits.get(id)!.live)))
      continue;
    unload(list, segment);
    segment.rows = segment.order = segment.controller = undefined;
    list.tree = rewrite(segment);
    events.push({ type: "evict", index, count });

    const above = beside(list, segment, -1);
    if (
      above?.position?.kind === "after" &&
      !above.rows &&
      above.count + count < list.tree.count * MERGED_SHARE
    ) {
      const { last, next, end } = segment;
      const ordinal = ordinalOf(above);
      replaceSegments(list, ordinal, ordinal + 2, [
        { ...above, count: above.count + count, last, next, end },
      ]);
    }
  }
  return events;
}
