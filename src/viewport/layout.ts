import { endOf, lineOf, offsetOf, positionOf, totalSize, type Place } from "./place.js";
import { END_ZONE, MAX_SIZE, shiftForLogical } from "./scroll-scale.js";
import type { Scroller } from "./scroller.js";
import type { ViewportParts } from "./types.js";
import { isBlank } from "./view-rows.js";

export const ROW_ATTRIBUTE = "data-unspool-row";

/** The index of a row's element. NaN for any other element. */
export const indexOfElement = (element: Element): number => parseInt(element.getAttribute(ROW_ATTRIBUTE)!);

/** When a correction that the spacer has absorbed may be written to the scroll position. */
export type Realign = "never" | "near-start" | "if-large";

/** Reads a list's geometry from the DOM, and writes the spacers and the scroll position. */
export interface Layout {
  readonly scroller: Scroller;
  /** The scroll position as last seen. */
  physical: number;
  /** `logical = physical + shift`: what the scale leaves out, and corrections absorbed by the spacer. */
  shift: number;
  /** How often a spacer has changed. */
  writes: number;
  /** Reads everything into the place. */
  measure(place: Place<unknown>, gap: number): void;
  /** Sizes the spacers so that the anchor holds. Returns the scroll position that this takes. */
  space(place: Place<unknown>, realign: Realign): number;
}

export function createLayout(
  parts: ViewportParts,
  scroller: Scroller,
  horizontal: boolean | undefined,
): Layout {
  const written = { before: NaN, after: NaN };
  // An earlier layout of the same list may have sized them.
  for (const { style } of [parts.before, parts.after]) style.height = style.width = style.margin = "";

  function write(spacer: "before" | "after", size: number): void {
    // Positions in the millions are only exact to a quarter of a pixel. Chasing that would never end.
    if (Math.abs(size - written[spacer]) < 0.26) return;
    const { style } = parts[spacer];
    style[horizontal ? "width" : "height"] = `${Math.max(size, 0)}px`;
    if (size < 0 || written[spacer] < 0) {
      style[horizontal ? "marginInlineStart" : "marginTop"] = `${Math.min(size, 0)}px`;
    }
    written[spacer] = size;
    layout.writes++;
  }

  const layout: Layout = {
    scroller,
    physical: scroller.position(),
    shift: 0,
    writes: 0,

    measure(place, gap) {
      const { sizes, first, last, columns } = place;
      const edges = scroller.ruler();
      const [contentStart, contentEnd] = edges(parts.content);
      // A line reaches to the start of the next, so it includes margins, separators and extra rows.
      let index = -1;
      let start = contentStart;
      let firstStart = start;
      const close = (end: number) => {
        if (index >= 0 && !isBlank(place, index)) sizes.set(lineOf(place, index), Math.max(end - start, 0));
      };
      for (let row = parts.content.firstElementChild; row; row = row.nextElementSibling) {
        const at = indexOfElement(row);
        if (!(at >= first && at <= last) || at % columns) continue;
        const [from, to] = edges(row);
        if (index < 0) firstStart = from;
        close(from);
        index = at;
        start = from;
        if (lineOf(place, at) === lineOf(place, place.anchor.index)) place.extent = to - from;
      }
      const lastGap = index < 0 ? 0 : gap;
      close(contentEnd + lastGap);
      layout.physical = scroller.position();
      place.size = scroller.size();
      const head = firstStart - (written.before || 0);
      // Far down, the rounding of the spacer would pass for a change, and the correction would round again.
      if (!(written.before > 1e6 && Math.abs(head - place.head) < 0.6)) place.head = head;
      place.tail = scroller.limit() + place.size - contentEnd - lastGap - (written.after || 0);
    },

    space(place, realign) {
      const { size, head, first, last } = place;
      const position = positionOf(place);
      const total = totalSize(place);
      const start = offsetOf(place, first);
      const scrolled = layout.physical - head;
      const ideal = shiftForLogical(position, total);
      let shift = position - scrolled;
      // Writing the scroll position ends a wheel's or a key's animation, so the spacer takes corrections
      // while it can. Near the start it cannot: the first row has to meet the start of the scrollbar.
      const nearStart = Math.min(scrolled, position) < 3 * size || start < shift;
      const tolerance = nearStart ? 1 : realign === "if-large" ? size : MAX_SIZE;
      if (realign !== "never" && Math.abs(shift - ideal) >= tolerance) shift = ideal;
      layout.shift = shift;
      const end = endOf(place, last);
      write("before", start - shift);
      // There is always room to go on, so a reader who never pauses meets no false end.
      write("after", Math.min(total - end, Math.max(MAX_SIZE - (end - shift), END_ZONE)));
      return position - shift + head;
    },
  };
  return layout;
}
