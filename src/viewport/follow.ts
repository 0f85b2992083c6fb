import type { RowsState } from "../pager/rows.js";
import { END, lineOf, moveIndex, offsetOf, positionOf, visibleRange, type Place } from "./place.js";
import { clamp } from "./scroll-scale.js";

/** Puts the anchor where a list that has just got its first rows should open. */
function open<T>(place: Place<T>, chat: boolean | undefined): void {
  const { data, opening } = place;
  const { count, opensAt = chat ? count - 1 : undefined } = data;
  place.opening = undefined;
  if (typeof opening === "object") {
    const found = data.indexOf(opening.id ?? "");
    const index = found < 0 ? opening.index : found;
    if (index < count) return void (place.anchor = { align: 0, ...opening, index });
  }
  // The start needs no scrolling to, so what is above the list stays in view.
  if (opensAt === undefined || (!opensAt && !chat)) return;
  const atEnd = opensAt >= count - 1 && count > 1;
  const align = atEnd || (chat && count === 1) ? END : chat ? 0.5 : 0;
  place.anchor = { index: opensAt, offset: 0, align, inset: align ? undefined : 0 };
}

/** Moves the place from one state of a list to a later one, so that what is on screen stays where it is. */
export function follow<T>(place: Place<T>, data: RowsState<T>, chat: boolean | undefined): void {
  const { data: before, anchor, sizes, kept } = place;
  if (place.opening || !data.count) {
    place.data = data;
    place.opening ??= true;
    if (data.count) open(place, chat);
    else place.anchor = { ...anchor, index: 0 };
    return;
  }
  if (data === before) return;

  const splices = data.splicesSince(before.version) ?? [];
  const position = positionOf(place);
  const idAt = (index: number) => (index === anchor.index && anchor.id) || before.rowAt(index)?.id;
  // If the anchor's row is gone, the one above holds still and those below close up.
  const candidates = [anchor.index];
  if (anchor.align === undefined) {
    const to = visibleRange(place, position)[1];
    candidates.push(anchor.index - 1);
    for (let index = anchor.index + 1; index <= to; index++) candidates.push(index);
  }
  const loaded = idAt(anchor.index) ? candidates.filter((index) => index >= 0 && idAt(index)) : [];
  // Following the splices comes before following the key: a row that moved away must not take the view along.
  const survivor = loaded.find((index) => data.rowAt(moveIndex(index, splices))?.id === idAt(index));
  const atStart = position <= 0 && anchor.align === undefined && !chat;
  const found = survivor ?? (atStart ? undefined : loaded.find((index) => data.indexOf(idAt(index)!) >= 0));
  const from = found ?? anchor.index;
  let index = found === survivor ? moveIndex(from, splices) : data.indexOf(idAt(from)!);
  const distance = position - offsetOf(place, from);
  let offset = from === anchor.index ? anchor.offset : distance;

  // A reader at the very top is waiting for what a refresh brings, or for the one row just added there.
  const addedOne = index === from + 1 && splices.every((splice) => splice.edit);
  if (atStart && (found === undefined ? loaded.length : before.refreshing || addedOne))
    [index, offset] = [0, position];

  let count = before.count;
  let arrived = 0;
  for (const { index: at, removed, added, edit } of splices) {
    if (at + removed >= count && (edit || before.next.status === "end"))
      arrived += Math.max(added - removed, 0);
    const lines = lineOf(place, count - 1);
    count += added - removed;
    sizes.splice(lineOf(place, at + Math.min(added, removed)), lineOf(place, count - 1) - lines);
  }

  let { align } = anchor;
  place.first += index - from;
  place.last += index - from;
  if (align !== END) place.unread += chat ? arrived : 0;
  else if (arrived || index >= data.count - 1 || !loaded.length) index = data.count - 1;
  // That was only the end of what had loaded, and the reader has yet to see the rest.
  else [offset, align] = [distance, undefined];

  place.data = data;
  const id = found === undefined ? anchor.id : undefined;
  place.anchor = { index: clamp(index, 0, data.count - 1), offset, align, id, inset: anchor.inset };
  if (kept) {
    kept.index = moveIndex(kept.index, splices);
    const { id } = kept.row;
    if ((data.rowAt(kept.index)?.id ?? id) !== id) kept.index = data.indexOf(id);
    kept.row = data.rowAt(kept.index) ?? kept.row;
    if (kept.index < 0 || kept.index >= data.count) place.kept = undefined;
  }
}
