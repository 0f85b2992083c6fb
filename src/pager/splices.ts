import { noteSplice, type List } from "./list.js";
import type { Row } from "./rows.js";
import type { Direction } from "./segment.js";

/** Loaded rows by id, in order, each with its index and its place among them. */
export type OldRows<T> = Map<string, [row: Row<T>, index: number, ordinal: number]>;

/** Notes the splices that turn the indexes `from` to `to`, which held the loaded rows `old`, into `rows`. */
export function noteChanges<T>(
  list: List<T>,
  from: number,
  to: number,
  old: OldRows<T>,
  rows: readonly Row<T>[],
  direction: Direction,
): void {
  let [oldAt, newAt, passed] = [from, 0, 0];
  const stretch = (oldEnd: number, newEnd: number, loadedBefore: number) => {
    const [removed, added] = [oldEnd - oldAt, newEnd - newAt];
    // Rows that fill a gap move nothing, so only the difference is a splice, at the gap's far side.
    const filled = loadedBefore > passed ? 0 : Math.min(removed, added);
    noteSplice(list, from + newAt + (direction > 0 ? filled : 0), removed - filled, added - filled);
    [oldAt, newAt, passed] = [oldEnd + 1, newEnd + 1, loadedBefore + 1];
  };
  if (old.size)
    rows.forEach(({ id }, at) => {
      const [, index = -1, ordinal] = old.get(id) ?? [];
      if (index >= oldAt) stretch(index, at, ordinal!);
    });
  stretch(to, rows.length, old.size);
}
