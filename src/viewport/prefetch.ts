import type { ShowOptions } from "../pager/rows.js";
import type { Place } from "./place.js";
import type { LayoutOptions } from "./types.js";

/** Rows are asked for this many milliseconds before the reader would reach them. */
const LEAD_TIME = 700;
/** The most screens to ask for ahead, however fast the reader goes. */
const MAX_SCREENS = 8;

/** How many rows to load on each side of the screen. `speed` is in pixels a millisecond. */
export function prefetch(place: Place<unknown>, options: LayoutOptions, speed: number): ShowOptions {
  const { size, sizes, columns } = place;
  const { threshold, loadMode } = options;
  const rows = (direction: number) => {
    const text = `${threshold}`;
    let pixels = parseFloat(text);
    if (/item/i.test(text)) return Math.ceil(pixels);
    if (text.includes("%")) pixels *= size / 100;
    if (isNaN(pixels))
      pixels = size + Math.min(Math.max(speed * direction, 0) * LEAD_TIME, MAX_SCREENS * size);
    return Math.ceil(pixels / sizes.estimate) * columns;
  };
  return { before: rows(-1), after: rows(1), extend: loadMode !== "button" };
}
