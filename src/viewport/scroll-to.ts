import { END, endOf, lineOf, offsetOf, positionOf, type Anchor, type Place } from "./place.js";
import { clamp } from "./scroll-scale.js";
import type { ScrollOptions } from "./types.js";

const SMOOTH_TIME = 400;

export const prefersStill = (): boolean => !!globalThis.matchMedia?.("(prefers-reduced-motion)").matches;

/** The anchor that shows a row as asked, or undefined if it already does. `inset` covers the viewport's start. */
export function anchorFor(
  place: Place<unknown>,
  wanted: number,
  align: ScrollOptions["align"] = "start",
  inset: number,
): Anchor | undefined {
  if (isNaN(wanted)) throw new RangeError(`scrollToIndex needs a number, but was given ${wanted}.`);
  const index = clamp(Math.floor(wanted), 0, place.opening ? Infinity : place.data.count - 1);
  if (align === "nearest") {
    const position = positionOf(place);
    const start = offsetOf(place, index) - inset;
    const end = endOf(place, index) - place.size;
    if (start >= position && end <= position) return;
    align = start < position || end > start ? "start" : "end";
  }
  const fraction = align === "end" ? 1 : align === "center" ? 0.5 : 0;
  return { index, offset: inset * (fraction - 1), align: fraction, inset };
}

export const endAnchor = (place: Place<unknown>): Anchor => ({
  index: Math.max(place.data.count - 1, 0),
  offset: 0,
  align: END,
});

/**
 * Moves to `target`, calling `update` for each frame. A smooth move shrinks the distance that is left, so
 * it lands exactly whatever the rows on the way measure. It skips to within two screens of a far target.
 */
export function moveTo(place: Place<unknown>, target: Anchor, smooth: boolean, update: () => void): void {
  place.extent = place.sizes.sizeOf(lineOf(place, target.index));
  const { offset } = target;
  const reach = 2 * place.size;
  const distance = clamp(positionOf(place) - positionOf(place, target), -reach, reach);
  const started = performance.now();
  place.anchor = target;
  place.resume = undefined;
  const glide = (place.glide = {});
  const step = () => {
    if (place.glide !== glide) return;
    const left = smooth && !prefersStill() ? Math.max(1 - (performance.now() - started) / SMOOTH_TIME, 0) : 0;
    place.anchor.offset = offset + Math.round(distance * left ** 3);
    if (left) requestAnimationFrame(step);
    else place.glide = undefined;
    update();
  };
  step();
}
