import type { Page, Position } from "../core/source.js";
import {
  attach,
  cut,
  indexOf,
  isFresh,
  nth,
  ordinalOf,
  replaceSegments,
  rowOf,
  setRow,
  startOf,
  type List,
} from "./list.js";
import { isInserted, isSaving, overlaid, type Overlay } from "./overlay.js";
import type { Row } from "./rows.js";
import { gap, type Direction, type Segment } from "./segment.js";
import { spanOf } from "./span.js";
import { noteChanges, type OldRows } from "./splices.js";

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

/** Whether the source finds its pages by counting rows, so that they shift when rows come or go. */
const isCounted = <T>(list: List<T>, page?: Page<T>): boolean =>
  page?.index !== undefined && !list.can.around;

/** Sorts out a page's rows, with edits laid over them. One that the list shows behind the anchor stays there. */
function sift<T>(list: List<T>, overlay: Overlay<T>, arrival: Arrival<T>) {
  const { page, rows: served, anchor, direction, index } = arrival;
  const counted = isCounted(list, page);
  const hidden: string[] = [];
  // The rows whose places this client chose, and which so say nothing of where the page lies.
  const guessed = new Set<string>();
  let rows: Row<T>[] = [];
  let added = 0;
  let renewed = 0;
  let overlaps = false;
  let wasBehind = false;
  for (const sent of direction > 0 ? served : served.toReversed()) {
    const edit = overlay.edits.size ? overlay.edits.get(sent.id) : undefined;
    const local = isInserted(edit) || (list.floating.size && list.floating.has(sent.id));
    if (local && !edit?.live) guessed.add(sent.id);
    const moved = edit?.steps.some((step) => step.moves);
    let row = edit ? overlaid(overlay, sent, arrival.covers) : sent;
    const holder = list.holders.get(sent.id);
    let behind = false;
    if (!row) {
      if (edit!.steps.some(isSaving)) hidden.push(sent.id);
    } else if (!holder) {
      rows.push(row);
      added++;
    } else {
      const at = indexOf(list, sent.id);
      const fresh = isFresh(list, holder);
      const distance = (at - index + 0.5) * direction;
      behind =
        !!anchor && distance < 0 && (fresh || !isFresh(list, anchor) || (counted && distance > -list.size));
      // An edit may have changed where the row sorts. It moves on a refresh, not under the reader's hands.
      const pinned = moved && fresh && Math.abs(distance) > 2 * served.length;
      const shown = rowOf(list, sent.id)!;
      if (shown.item === row.item && shown.saving === row.saving) row = shown;
      if (!fresh) renewed++;
      if (arrival.whole || local || !(behind || pinned)) rows.push(row);
      else {
        setRow(list, sent.id, row);
        overlaps = true;
        // The offsets have shifted, so what precedes these rows belongs further back still.
        if (behind && counted && !edit && (wasBehind || distance === -0.5)) [rows, added] = [[], 0];
      }
    }
    wasBehind = behind;
  }
  if (direction < 0) rows.reverse();
  return [rows, hidden, guessed, added, renewed, overlaps] as const;
}

/** Adds to `rows` the rows of `old` that were inserted here, and that the page is too old to know of. */
function carryInserts<T>(
  { edits }: Overlay<T>,
  old: OldRows<T>,
  rows: Row<T>[],
  covers: number,
  last?: boolean,
): void {
  const places = new Map(rows.map(({ id }, at) => [id, at + 1]));
  let slot = 0;
  let carried = 0;
  for (const [id, [row]] of old) {
    const edit = edits.get(id);
    if (places.has(id)) slot = Math.max(slot, places.get(id)!);
    else if (!isInserted(edit)) continue;
    else if (edit!.steps.every((step) => step.confirmed < covers)) edits.delete(id);
    else rows.splice(last ? rows.length : slot + carried++, 0, row);
  }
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
  const { page, rows: served, position, began, anchor, direction, index, whole } = arrival;
  const { kind } = position;
  const above = direction > 0 ? anchor : undefined;
  const below = direction < 0 ? anchor : undefined;
  const [rows, hidden, guessed, added, renewed, overlaps] = sift(list, overlay, arrival);

  const atStart = page.previous == null && (kind === "start" || (kind !== "after" && list.can.before));
  const atEnd = page.next == null && kind !== "before";
  let [from, to] = spanOf(list, arrival, rows, guessed);
  // Nothing lies between a keyset cursor and its page, also when an evicted page repeats its request.
  const pinsTop = kind === "after" && !isCounted(list, page);
  if (pinsTop) from = Math.min(from, index);
  if (kind === "before" && !isCounted(list, page)) to = Math.max(to, index);
  if (whole || atStart) from = 0;
  if (whole || atEnd) to = list.tree.count;
  if (above) [from, to] = [index, Math.max(index, to)];
  if (below) [from, to] = [Math.min(index, from), index];

  // The page also takes the place of the empty pages at its borders, but for its anchor.
  let head = cut(list, from);
  const tail = below ? ordinalOf(below) : cut(list, to);
  head = Math.min(head, tail);
  while (nth(list, head - 1)?.count === 0 && nth(list, head - 1) !== above) head--;
  const old: OldRows<T> = new Map();
  for (let ordinal = head, at = from; ordinal < tail; ordinal++) {
    const segment = nth(list, ordinal)!;
    segment.rows?.forEach((row, within) => old.set(row.id, [row, at + within, old.size]));
    at += segment.count;
  }
  if (overlay.edits.size && old.size) carryInserts(overlay, old, rows, arrival.covers, list.bottom);

  const replaced = head < tail ? nth(list, head) : undefined;
  // Rows that it repeated from the page above must not mark its start when it is loaded again.
  const first = ((overlaps && direction > 0 && rows[0]) || served[0])?.id;
  // What the old page followed, the new one does too, unless rows may have come between them unseen.
  const follows = replaced && first === replaced.first && (replaced.began >= list.epoch || pinsTop);
  const pageIndex = page.index ?? (atStart ? 0 : undefined);
  // A cursor on a side where rows were left out would lead past them.
  const usable = (cursor: unknown, side: Direction) =>
    overlaps && side !== direction ? undefined : (cursor ?? undefined);
  const segment: Segment<T> = {
    count: rows.length,
    rows,
    began,
    // In the place of the first page, it must be asked for as that, or rows added above would never be seen.
    position: pinsTop && !whole && replaced?.position?.kind === "start" ? replaced.position : position,
    next: atEnd ? null : usable(page.next, 1),
    previous: !from && page.previous == null && !pageIndex ? null : usable(page.previous, -1),
    first,
    last: served.at(-1)?.id ?? anchor?.last ?? "",
    after: above ? above.last : follows ? replaced.after : undefined,
    index: pageIndex,
    end: pageIndex === undefined ? undefined : pageIndex + served.length,
    total: page.total,
    order: hidden.length ? served : undefined,
    // Present from the start, so that each of very many pages is one compact object.
    walk: undefined,
    controller: undefined,
    node: undefined,
    parent: undefined,
  };
  if (below) below.after = segment.last;
  if (whole) list.hidden.clear();
  if (whole || (arrival.covers && (list.bottom ? atEnd : atStart))) list.newer = undefined;
  for (const id of hidden) list.hidden.set(id, segment);
  replaceSegments(list, head, tail, [segment], () => noteChanges(list, from, to, old, rows, direction));
  if (list.floating.size) for (const { id } of served) list.floating.delete(id);

  // A last page that this one has emptied no longer knows where the list ends.
  if (!below && head + 2 === list.tree.length && !nth(list, head + 1)!.count)
    replaceSegments(list, head + 1, head + 2, []);
  // A page of inserted rows at the end only passes on the cursor of the page above it.
  const inserts = nth(list, head + 1);
  if (inserts?.next != null && inserts.rows && !inserts.first && !inserts.position)
    Object.assign(inserts, { next: segment.next, after: segment.last, last: segment.last });
  if (!from && pageIndex && list.can.index && !above) attach(list, -1, [gap(pageIndex)]);
  if (segment.end !== undefined) list.shift = segment.end - startOf(segment) - segment.count;
  return [segment, added, renewed];
}
