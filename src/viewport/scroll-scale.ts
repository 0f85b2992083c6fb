/**
 * Browsers cap an element's size, the lowest near 11M px, and positions lose precision long before.
 * A longer list is drawn at this size, with `logical = physical + shift`.
 */
export const MAX_SIZE = 4_000_000;

/** The stretch at each end of the scrollbar that maps one to one. */
export const END_ZONE = 20_000;

export const clamp = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(value, high));

function shiftAt(position: number, span: number, total: number): number {
  if (total <= MAX_SIZE) return 0;
  return Math.round((total - MAX_SIZE) * clamp((position - END_ZONE) / (span - 2 * END_ZONE), 0, 1));
}

/** The shift that puts the thumb in proportion to a position in a list of `total` pixels. */
export const shiftForLogical = (position: number, total: number): number => shiftAt(position, total, total);

/** The inverse: the shift that a thumb dragged to `position` stands for. */
export const shiftForPhysical = (position: number, total: number): number =>
  shiftAt(position, MAX_SIZE, total);

/** The longest move that is not a thumb drag: a little less than one pixel of the scrollbar's track. */
export const longestStep = (viewSize: number, total: number): number =>
  total > MAX_SIZE ? Math.max(1.5 * viewSize, (0.75 * MAX_SIZE) / viewSize) : 3 * viewSize;
