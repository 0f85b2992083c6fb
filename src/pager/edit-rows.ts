import {
  cut,
  noteSplice,
  offsetOf,
  outermost,
  replaceSegments,
  segmentAt,
  setRow,
  startOf,
  writeRow,
  type List,
} from "./list.js";
import { editedRow, isSaving, type Edit } from "./overlay.js";
import type { Row } from "./rows.js";
import type { Segment } from "./segment.js";

export function insertRow<T>(list: List<T>, index: number, row: Row<T>): void {
  const atEnd = index === list.tree.count;
  const beside = [atEnd ? outermost(list, 1) : segmentAt(list, index), segmentAt(list, index - 1)];
  const holder = beside.find((segment) => segment?.rows);
  if (holder && (holder.count < 2 * list.size || (index && !atEnd)))
    return writeRow(list, holder, index - startOf(holder), 0, row);

  // A page of its own: in a gap, or at an end, so that a feed does not grow one page without bound.
  const outer = atEnd || !index ? outermost(list, atEnd ? 1 : -1) : undefined;
  const link = atEnd ? outer!.last : outer && (outer.after ??= "");
  const segment: Segment<T> = {
    count: 1,
    rows: [row],
    began: holder?.began ?? 1,
    after: link,
    last: link ?? "",
  };
  if (atEnd) segment.next = outer!.next;
  if (!index) segment.previous = outer!.previous;
  const ordinal = index && cut(list, index);
  replaceSegments(list, ordinal, ordinal, [segment]);
  noteSplice(list, index, 0, 1, true);
}

/** Puts back a row whose removal was rolled back, beside the rows that it stood beside. */
function unhide<T>(list: List<T>, row: Row<T>): void {
  const { holders, hidden, floating } = list;
  const segment = hidden.get(row.id)!;
  const { order = [] } = segment;
  const place = order.findIndex(({ id }) => id === row.id);
  const stays = ({ id }: Row<T>) => holders.has(id) && !floating.has(id);
  const neighbours = [order.slice(place + 1).find(stays), order.slice(0, place).findLast(stays)];
  for (const side of [1, 0]) {
    const id = neighbours[side]?.id ?? "";
    const holder = holders.get(id);
    // A neighbour that another page has brought since may have new rows beside it.
    if (holder?.order === order) return writeRow(list, holder, offsetOf(holder, id) + side, 0, row);
  }
  if (segment.node && segment.rows) writeRow(list, segment, 0, 0, row);
}

/** Makes a list show a row as its edit leaves it. With no edit, the row goes. */
export function showRow<T>(list: List<T>, id: string, edit?: Edit<T>): void {
  const row = edit && editedRow(id, edit);
  const saving = edit?.steps.some(isSaving);
  const holder = list.holders.get(id);
  if (holder && !row && saving) {
    if (!holder.order?.some((other) => other.id === id)) holder.order = holder.rows;
    list.hidden.set(id, holder);
  }
  if (holder) setRow(list, id, row);
  else if (row && list.hidden.has(id)) unhide(list, row);
  if (row || !saving) list.hidden.delete(id);
}
