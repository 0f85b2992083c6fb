import { indexOfElement } from "./layout.js";
import { listen } from "./scroller.js";
import type { ViewportParts } from "./types.js";

export interface InputEvents {
  /** A finger came down, or the last one left. */
  touch(isDown: boolean): void;
  /** The focus entered this row, or left the list (NaN). */
  focus(index: number): void;
  /** The reader is about to type in, or tab from, the row that holds the focus. */
  use(): void;
  /** Home or End was pressed. */
  leap(toEnd: boolean): void;
}

/** Turns the DOM's touch, focus and key events into what a viewport needs to know. */
export function listenToInput(
  { root, content }: ViewportParts,
  scrollerEvents: EventTarget,
  signal: AbortSignal,
  on: InputEvents,
): void {
  listen(scrollerEvents, signal, {
    touchstart({ target }) {
      on.touch(true);
      // The end goes to the element that was touched, and bubbles nowhere once that row is unmounted.
      const touch = new AbortController();
      const end = (event: TouchEvent) => {
        touch.abort();
        if (!event.touches.length) on.touch(false);
      };
      listen(target!, touch.signal, { touchend: end, touchcancel: end });
    },
  });
  listen(
    root,
    signal,
    {
      focusin({ target }) {
        let row = target as Element | null;
        while (row && row.parentElement !== content) row = row.parentElement;
        if (row) on.focus(indexOfElement(row));
      },
      focusout({ relatedTarget }) {
        if (relatedTarget && !root.contains(relatedTarget as Node)) on.focus(NaN);
      },
      keydown(event) {
        const target = event.target as Element;
        const isField = target.matches(":read-write,input,select");
        if ((isField || event.key === "Tab") && content.contains(target)) on.use();
        // The browser would animate towards an end that moves as rows are measured, and stop short.
        if (!isField && !event.defaultPrevented && !event.shiftKey && /^(Home|End)$/.test(event.key)) {
          event.preventDefault();
          on.leap(event.key === "End");
        }
      },
    },
    { passive: false },
  );
}
