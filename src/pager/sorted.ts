import { compareBy } from "../core/order.js";
import { insertRow } from "./edit-rows.js";
import { endOf, indexOf, isFresh, loadedEnd, rowOf, segmentAt, setRow, type List } from "./list.js";
import type { Row } from "./rows.js";
import { rowAt } from "./tree.js";

/** How many rows move as pages arrive. An older one stays where it is until a page holds it. */
const MAX_FLOATING = 100;

/** The index before which a row sorts, by a binary search among the rows whose places are certain. */
function sortedIndex<T>(list: List<T>, { item }: Row<T>): number {
  const { tree, floating } = list;
  const compare = compareBy(list.query.sort);
  const follows = (index: number) => compare(item, rowAt(tree, index)!.item) < 0;
  let found = loadedEnd(list);
  for (let [low, high] = [0, found]; low < high;) {
    const middle = Math.floor((low + high) / 2);
    let at = middle;
    while (at < high) {
      const row = rowAt(tree, at);
      if (row && !row.error && !floating.has(row.id)) break;
      at = row ? at + 1 : endOf(segmentAt(list, at)!);
    }
    if (at >= high) high = middle;
    else if (follows(at)) [found, high] = [at, middle];
    else low = at + 1;
  }
  const floats = (row?: Row<T>) => row && floating.has(row.id);
  while (floats(rowAt(tree, found - 1)) && follows(found - 1)) found--;
  return found;
}

/** Inserts a row in the query's order. It floats, since rows that are not loaded may sort on either side. */
export function insertSorted<T>(list: List<T>, row: Row<T>): void {
  const { floating } = list;
  insertRow(list, sortedIndex(list, row), row);
  if (floating.add(row.id).size > MAX_FLOATING) floating.delete(floating.keys().next().value!);
}

/** Moves the floating rows to where they sort, now that other rows have come. */
export function moveFloating<T>(list: List<T>): void {
  const { floating } = list;
  const compare = compareBy(list.query.sort);
  const rows = [...floating].flatMap((id) => rowOf(list, id) ?? []);
  // From the last up, so that those below a row are in place.
  for (const row of rows.sort((a, b) => compare(a.item, b.item)).reverse()) {
    const [at, target] = [indexOf(list, row.id), sortedIndex(list, row)];
    const amongEquals =
      at < target && target - at <= rows.length && !compare(row.item, rowAt(list.tree, target - 1)?.item);
    if (amongEquals) continue;
    const stale = !isFresh(list, list.holders.get(row.id));
    setRow(list, row.id);
    insertRow(list, target - Number(at < target), row);
    // No page has confirmed it since the refresh, so the one that it joins must be asked.
    if (stale) list.holders.get(row.id)!.doubted = true;
  }
}
