import type { Page, Position } from "../core/source.js";
import {
  attach,
  cut,
  indexOf,
  isFresh,
  noteSplice,
  nth,
  ordinalOf,
  replaceSegments,
  segmentAt,
  setRow,
  startOf,
  type List,
} from "./list.js";
import { isInserted, overlaid, type Overlay } from "./overlay.js";
import type { Row } from "./rows.js";
import { gap, type Direction, type Segment } from "./segment.js";
import { rowAt } from "./tree.js";

/** A page, and where its request expects it. Keys that the list already holds overrule that. */
export interface Arrival<T> {
  readonly page: Page<T>;
  readonly rows: readonly Row<T>[];
  readonly position: Position;
  readonly began: number;
  /** The page reflects the edits that were confirmed before this time. 0 for a cached page. */
  readonly covers: number;
  /** The page's row at `offset` is expected at the list's `index`. */
  readonly index: number;
  readonly offset: number;
  /** The page whose cursor led to it. */
  readonly anchor?: Segment<T>;
  readonly direction: Direction;
  /** It replaces the whole list. */
  readonly whole?: boolean;
}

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

/** Notes the splices that turn the indexes `from` to `to`, which held the loaded rows `old`, into `rows`. */
function noteChanges<T>(
  list: List<T>,
  from: number,
  to: number,
  old: Map<string, [Row<T>, number, number]>,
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

/**
 * Merges a page into the list, so that no key shows twice and no hole goes unnoticed. Returns its segment,
 * how many of its rows the list lacked, and how many it had only stale.
 */
export function place<T>(
  list: List<T>,
  overlay: Overlay<T>,
  arrival: Arrival<T>,
): [Segment<T>, number, number] {
  const { page, position, began, covers, anchor, direction, index, whole } = arrival;
  const { kind } = position;
  const { edits } = overlay;
  const served = arrival.rows;
  const counted = page.index !== undefined && !list.can.around;
  const screen = list.screen;
  let reader: [string, number] | undefined;
  for (let at = screen?.from ?? 1; !reader && at <= (screen?.to ?? 0); at++) {
    const row = rowAt(list.tree, at);
    reader = row && [row.id, at];
  }

  // Take the rows, away from the anchor. One that the list shows behind the anchor stays there.
  let rows: Row<T>[] = [];
  const hidden: string[] = [];
  let [added, renewed, behindBefore, overlaps] = [0, 0, false, false];
  for (const sent of direction > 0 ? served : served.toReversed()) {
    const { id } = sent;
    const edit = edits.size ? edits.get(id) : undefined;
    const local = isInserted(edit);
    const row = edit ? overlaid(overlay, sent, covers) : sent;
    const holder = list.holders.get(id);
    if (!row) hidden.push(id);
    else if (!holder) added += rows.push(row) && 1;
    else {
      const at = indexOf(list, id);
      const fresh = isFresh(list, holder);
      const distance = (at - index + 0.5) * direction;
      const behind = !!anchor && distance < 0 && (fresh || !isFresh(list, anchor) || distance > -list.size);
      // An edit may have changed where the row sorts. It moves on a refresh, not under the reader's hands.
      const pinned = edit && fresh && Math.abs(distance) > 2 * served.length;
      const shown = rowAt(list.tree, at)!;
      const same = shown.item === row.item && shown.saving === row.saving ? shown : row;
      if (!fresh) renewed++;
      if (whole || local || !(behind || pinned)) rows.push(same);
      else {
        setRow(list, id, same);
        overlaps = true;
        // The offsets have shifted, so what precedes these rows belongs further back still.
        if (behind && counted && !edit && (behindBefore || distance === -0.5)) [rows, added] = [[], 0];
      }
      behindBefore = behind;
      continue;
    }
    behindBefore = false;
  }
  if (direction < 0) rows.reverse();

  // One known key may be a row that moved. Two in a row, or one where it was expected, show the page's place.
  const offset = anchor && direction < 0 ? rows.length : Math.min(arrival.offset, rows.length);
  const found = added < rows.length ? rows.map(({ id }) => indexOf(list, id)) : [];
  const isLandmark = (at: number, row: number) =>
    at >= 0 &&
    !(anchor && (at - index + 0.5) * direction < 0) &&
    (Math.abs(index - offset + row - at) <= 1 ||
      at + 1 === found[row + 1] ||
      (at > 0 && at - 1 === found[row - 1]));
  const first = found.findIndex(isLandmark);
  const last = found.findLastIndex(isLandmark);
  if (first < 0 && anchor && rows.length) {
    // The page should have met its neighbour, whose rows are therefore in doubt.
    const neighbour = nth(list, ordinalOf(anchor) + direction);
    if (neighbour?.rows) neighbour.doubted = true;
  }

  const { count } = list.tree;
  const atStart = page.previous == null && (kind === "start" || (kind !== "after" && list.can.before));
  const atEnd = page.next == null && kind !== "before";
  let from = reach(list, found[first] ?? index, first < 0 ? offset : first, -1);
  let to = reach(list, (found[last] ?? index - 1) + 1, rows.length - (last < 0 ? offset : last + 1), 1);
  if (from > to) [from, to] = [to, from];
  if (whole || atStart) from = 0;
  if (whole || atEnd) to = count;
  if (anchor) [from, to] = direction > 0 ? [index, Math.max(index, to)] : [Math.min(index, from), index];

  // Edits that the page is too old to know of keep their inserted rows. All other rows in its span go.
  const old = new Map<string, [Row<T>, number, number]>();
  let head = cut(list, from);
  let tail = cut(list, to);
  if (anchor?.node && direction < 0) tail = ordinalOf(anchor);
  head = Math.min(head, tail);
  while (nth(list, head - 1)?.count === 0 && nth(list, head - 1) !== anchor) head--;
  for (let ordinal = head, at = from; ordinal < tail; ordinal++) {
    const segment = nth(list, ordinal)!;
    segment.rows?.forEach((row, within) => old.set(row.id, [row, at + within, old.size]));
    at += segment.count;
  }
  if (edits.size && old.size) {
    const places = new Map(rows.map(({ id }, at) => [id, at + 1]));
    let [slot, carried] = [0, 0];
    for (const [id, [row]] of old) {
      const edit = edits.get(id);
      if (places.has(id)) slot = Math.max(slot, places.get(id)!);
      else if (!isInserted(edit)) continue;
      else if (edit!.steps.every((step) => step.confirmed < covers)) edits.delete(id);
      else rows.splice(list.bottom || (atEnd && slot) ? rows.length : slot + carried++, 0, row);
    }
  }

  const replaced = head < tail ? nth(list, head) : undefined;
  const firstId = served[0]?.id;
  const pageIndex = page.index ?? (atStart ? 0 : undefined);
  const segment: Segment<T> = {
    count: rows.length,
    rows,
    began,
    position,
    // A cursor on a side where rows were left out would lead past them.
    next: atEnd ? null : overlaps && direction < 0 ? undefined : (page.next ?? undefined),
    previous:
      !from && page.previous == null && !pageIndex
        ? null
        : overlaps && direction > 0
          ? undefined
          : (page.previous ?? undefined),
    first: firstId,
    last: served.at(-1)?.id ?? anchor?.last ?? "",
    after: anchor && direction > 0 ? anchor.last : firstId === replaced?.first ? replaced?.after : undefined,
    index: pageIndex,
    end: pageIndex === undefined ? undefined : pageIndex + served.length,
    total: page.total,
    order: hidden.length ? served : undefined,
    walk: undefined,
    controller: undefined,
    node: undefined,
  };
  if (anchor && direction < 0) anchor.after = segment.last;
  for (const id of hidden) list.hidden.set(id, segment);
  replaceSegments(list, head, tail, [segment], () => noteChanges(list, from, to, old, rows, direction));

  if (!from && pageIndex && list.can.index && !(anchor && direction > 0)) attach(list, -1, [gap(pageIndex)]);
  if (segment.end !== undefined) list.shift = segment.end - startOf(segment) - segment.count;
  const moved = reader && list.holders.has(reader[0]) ? indexOf(list, reader[0]) - reader[1] : 0;
  if (screen) [screen.from, screen.to] = [screen.from + moved, screen.to + moved];
  return [segment, added, renewed];
}
