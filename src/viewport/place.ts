import type { Row, RowsState, Splice } from "../pager/rows.js";
import { clamp } from "./scroll-scale.js";
import { createSizeIndex, type SizeIndex } from "./size-index.js";

/** The true scroll position. `scrollTop` is derived from it. */
export interface Anchor {
  index: number;
  /** How far the viewport's start lies past the row's. */
  offset: number;
  /** The row that is expected at `index`, for an anchor that was saved before its row is loaded. */
  id?: string;
  /**
   * Present while a request to scroll stands: this fraction of the row's size meets the same fraction of
   * the viewport's, whatever the row turns out to measure. `END` is past the last row and the footer.
   */
  align?: number;
  /** The size of the sticky header that `offset` allows for. It may not have been rendered at the time. */
  inset?: number;
}

export const END = 2;

/** Where the reader is in a list, and what is rendered around there. It knows no DOM. */
export interface Place<T> {
  data: RowsState<T>;
  sizes: SizeIndex;
  /** The estimate comes from rows that were measured, rather than being a guess. */
  hasEstimate?: boolean;
  anchor: Anchor;
  /** Items in a line. */
  columns: number;
  /** The rendered indexes. */
  first: number;
  last: number;
  /** The viewport's length. */
  size: number;
  /** The pixels of the scroller's content before the first row, and after the last. */
  head: number;
  tail: number;
  /** The anchor row's own size, without what follows it in its line. */
  extent: number;
  /** The row that stays rendered out of view, because it holds the focus. */
  kept?: { index: number; row: Row<T> };
  unread: number;
  /** Stands for the smooth scroll that is under way. Removing it ends that. */
  glide?: object;
  /**
   * The scroll position that a restored list had. It takes the same again, so that it makes no difference
   * if the browser or a router restores it too.
   */
  resume?: number;
  /** Where to open the list once it has rows. `true` leaves that to the list. */
  opening?: Anchor | true;
}

export const createPlace = <T>(data: RowsState<T>, estimate: number): Place<T> => ({
  data,
  sizes: createSizeIndex(estimate),
  anchor: { index: 0, offset: 0 },
  columns: 1,
  first: 0,
  last: -1,
  size: 0,
  head: 0,
  tail: 0,
  extent: 0,
  unread: 0,
  opening: true,
});

type AnyPlace = Place<unknown>;

export const lineOf = (place: AnyPlace, index: number): number => Math.floor(index / place.columns);

/** Where the line of this index starts. */
export const offsetOf = (place: AnyPlace, index: number): number =>
  place.sizes.offsetOf(lineOf(place, index));

/** Where the line of this index ends. */
export const endOf = (place: AnyPlace, index: number): number => offsetOf(place, index + place.columns);

export const totalSize = (place: AnyPlace): number => endOf(place, place.data.count - 1);

/** The first index of the line that covers a position, clamped to the list. */
export const indexAt = (place: AnyPlace, position: number): number =>
  clamp(place.sizes.lineAt(position), 0, lineOf(place, place.data.count - 1)) * place.columns;

/** The last index of that line. */
export const lastIndexAt = (place: AnyPlace, position: number): number =>
  Math.min(indexAt(place, position) + place.columns, place.data.count) - 1;

export const maxPosition = (place: AnyPlace): number => totalSize(place) + place.tail - place.size;

/** How far the viewport's start lies past the first row's. Negative while a header shows. */
export function positionOf(place: AnyPlace, { index, offset, align = 0 } = place.anchor): number {
  const limit = maxPosition(place);
  const aligned = align === END ? limit : offsetOf(place, index) + align * (place.extent - place.size);
  return clamp(aligned + offset, -place.head, limit);
}

export function visibleRange(place: AnyPlace, position = positionOf(place)): [from: number, to: number] {
  return [indexAt(place, position + 0.5), lastIndexAt(place, position + place.size - 0.5)];
}

/**
 * A row that the reader can see at `position`, and that will not change size merely by being
 * rendered or loaded. One that starts in view is best, since the one before it may grow unseen.
 */
function steadiestRow(place: AnyPlace, position: number): number {
  const { data, columns, first, last, anchor } = place;
  const [from, to] = visibleRange(place, position);
  const isCut = offsetOf(place, from) < position - 0.5 && endOf(place, from) < position + place.size / 2;
  const best = isCut && from + columns <= to ? from + columns : from;
  const isSettled = (index: number) => index >= first && index <= last && data.rowAt(index);
  let index = best;
  while (index <= to && !isSettled(index)) index += columns;
  if (index > to) index = isSettled(from) ? from : best;
  // A grid keeps to one item of the line, so that changing the columns to and fro does not creep.
  return lineOf(place, anchor.index) === lineOf(place, index) ? anchor.index : index;
}

export function anchorAt(place: AnyPlace, position: number, index = steadiestRow(place, position)): void {
  place.anchor = { index, offset: position - offsetOf(place, index) };
}

/** Where an index is after these splices. A removed row's place goes to the row that follows. */
export function moveIndex(index: number, splices: readonly Splice[]): number {
  for (const { index: at, removed, added } of splices) {
    if (index >= at + removed) index += added - removed;
    else index = Math.min(index, at + added);
  }
  return index;
}

/** Other columns make other lines, so what was measured no longer holds. */
export function setColumns(place: AnyPlace, columns: number): void {
  if (columns === place.columns) return;
  place.columns = columns;
  place.sizes = createSizeIndex(place.sizes.estimate);
  place.hasEstimate = false;
}
