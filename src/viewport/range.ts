import { END, indexAt, lastIndexAt, positionOf, type Place } from "./place.js";

/** No screen shows this many. It stops rows that measure nothing from rendering a whole list. */
const MAX_ROWS = 2000;

/**
 * Chooses the rows to render. It renders most of a viewport more than is needed in the direction of travel,
 * and then nothing until that is used up, so that most scrolled frames change no DOM.
 * `step` is the last move in pixels, or 0 at rest.
 */
export function planRange(place: Place<unknown>, overscan: number, step: number): void {
  const { size, columns, first, last, data } = place;
  const start = positionOf(place);
  // Rows beyond a move of more than a screen would be thrown away unseen by the next one.
  const isLeap = Math.abs(step) > size;
  const margin = isLeap ? 0 : overscan;
  const batch = isLeap ? 0 : Math.min(size * 0.75, 600);
  const lineBefore = isLeap ? 0 : columns;
  const from = (extra: number) =>
    Math.max(0, Math.min(indexAt(place, start - margin - extra), indexAt(place, start) - lineBefore));
  const to = (extra: number) =>
    Math.min(
      Math.max(lastIndexAt(place, start + size + margin + extra), lastIndexAt(place, start + size) + columns),
      from(0) + MAX_ROWS * columns - 1,
      data.count - 1,
    );
  const spare = 2 * size + 600;
  const isWhole = first % columns === 0 && ((last + 1) % columns === 0 || last === data.count - 1);
  // After a leap the line beyond the screen is only slack, for rows that measure less than was guessed.
  const needed = isLeap ? lastIndexAt(place, start + size) : to(0);
  if (isWhole && first <= from(0) && last >= needed && first >= from(spare) && last <= to(spare)) return;
  place.first = from(step < 0 ? batch : 0);
  place.last = to(step > 0 ? batch : 0);
}

/** With no layout to go by: the loaded rows from where the list opens, up to `limit`. */
export function planFirstPage(place: Place<unknown>, limit: number): void {
  const { data, anchor } = place;
  let first = anchor.index;
  let last = first - 1;
  while (last + 1 - first < limit && last + 1 < data.count && data.rowAt(last + 1)) last++;
  if (anchor.align === END) while (last + 1 - first < limit && first > 0 && data.rowAt(first - 1)) first--;
  place.first = first - (first % place.columns);
  place.last = last;
}
