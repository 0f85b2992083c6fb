import { keyReader, type Key, type KeyOption } from "../../core/key.js";
import type { Splice } from "../../pager/rows.js";

/** Past this many items, repeated keys are not looked for: every change would cost too much. */
const MAX_CHECKED = 50_000;
/** More rows than this at an end of the list are a page, rather than an edit. */
const MAX_EDIT = 5;

export interface Keyed<T> {
  readonly items: readonly T[];
  keyAt(index: number): Key;
}

/** The items with their keys. Of items that share a key, as where two pages overlap, the first stays. */
export function withKeys<T>(all: readonly T[], option: KeyOption<T> | undefined): Keyed<T> {
  const isPlain = !option && typeof all[0] !== "object";
  const keyOf = isPlain ? String : keyReader(option);
  let items = all;
  if (all.length <= MAX_CHECKED) {
    const seen = new Set<string>();
    items = all.filter((item) => seen.size < seen.add(`${keyOf(item)}`).size);
  }
  // Two equal strings are two items, and only their positions tell them apart.
  if (isPlain && items.length < all.length) return { items: all, keyAt: (index) => index };
  return { items, keyAt: (index) => keyOf(items[index]!) };
}

export const indexOfKey = <T>({ items, keyAt }: Keyed<T>, key: Key): number =>
  items.findIndex((_, index) => `${keyAt(index)}` === `${key}`);

/** The splices from one array to the next. Undefined if they seem to have no item in common. */
export function diff<T>(old: Keyed<T>, next: Keyed<T>): Splice[] | undefined {
  const splices: Splice[] = [];
  const same = (a: number, b: number) =>
    a < old.items.length &&
    b < next.items.length &&
    (old.items[a] === next.items[b] || `${old.keyAt(a)}` === `${next.keyAt(b)}`);
  const push = (index: number, removed: number, added: number) => {
    if (removed || added) splices.push({ index, removed, added, edit: removed + added <= MAX_EDIT });
  };
  let oldEnd = old.items.length;
  let nextEnd = next.items.length;
  let oldAt = 0;
  let nextAt = 0;
  if (oldEnd && nextEnd && !same(0, 0)) {
    // A window of pages that slides changes at both ends at once.
    const added = indexOfKey(next, old.keyAt(0));
    const removed = added > 0 ? -1 : indexOfKey(old, next.keyAt(0));
    if (added > 0 && same(1, added + 1)) nextAt = added;
    else if (removed > 0 && same(removed + 1, 1)) oldAt = removed;
    else if (added < 0 && removed < 0) {
      const probes = [0.25, 0.5, 0.75, 1].map((share) => old.keyAt(Math.floor(share * (oldEnd - 1))));
      if (probes.every((key) => indexOfKey(next, key) < 0)) return;
    }
    push(0, oldAt, nextAt);
  }
  for (; same(oldAt, nextAt); nextAt++) oldAt++;
  for (; oldEnd > oldAt && nextEnd > nextAt && same(oldEnd - 1, nextEnd - 1); nextEnd--) oldEnd--;
  push(nextAt, oldEnd - oldAt, nextEnd - nextAt);
  return splices;
}
