import type { Anchor } from "./place.js";
import { createScroller, outerScroller } from "./scroller.js";
import { startScrolling, type Scrolling } from "./scrolling.js";
import type { ViewportParts } from "./types.js";
import type { Core } from "./viewport.js";

/** A viewport's life in a document. */
export interface Mounted {
  readonly scroller: HTMLElement;
  /** The list has no bound on its height, so something outside it scrolls. */
  readonly flows: boolean;
  /** The last move in pixels, or 0 at rest. */
  readonly step: number;
  /** Takes note of scrolling since the last call. */
  track(): void;
  /** The anchor has moved: renders and scrolls as needed. */
  update(): void;
  /** The DOM has changed: measures it, and corrects for what was guessed. */
  settle(): void;
  /** The anchor at the list's start. */
  home(): Anchor;
  stop(): void;
}

/** Whether the root would grow with all of its rows, rather than scroll. */
function isUnbounded({ root, after }: ViewportParts): boolean {
  const { clientHeight, scrollHeight } = root;
  if (scrollHeight > clientHeight || clientHeight <= innerHeight) return false;
  after.style.paddingTop = "100000px";
  const grows = root.clientHeight > clientHeight + 99_000;
  after.style.paddingTop = "";
  return grows;
}

/** Finds what scrolls, and starts over when that changes. */
export function mount<T>(core: Core<T>, parts: ViewportParts): Mounted {
  const { root } = parts;
  let scrolling: Scrolling | undefined;
  let horizontal: boolean | undefined;
  const hasLayout = typeof ResizeObserver !== "undefined";
  /** Rows that are at hand come before the first paint, and then the loader need never be laid out. */
  let isWaiting = hasLayout && !core.view.data.count;

  function stopWaiting(): void {
    if (!isWaiting) return;
    isWaiting = false;
    if (!scrolling) mounted.settle();
  }

  // A parent starts its pager after its children have mounted. If none does, measuring is what starts it.
  queueMicrotask(() => {
    if (isWaiting && core.options.rows.state.next.status === "loading") requestAnimationFrame(stopWaiting);
    else stopWaiting();
  });

  function chooseScroller(): void {
    const { scroller, horizontal: wanted } = core.options;
    const wasFlowing = mounted.flows;
    const overflows = () => root.scrollHeight > root.clientHeight + core.place.size;
    mounted.flows = !scroller && !wanted && (wasFlowing ? !overflows() : isUnbounded(parts));
    let element = (scroller === "window" ? document.scrollingElement : (scroller ?? root)) as HTMLElement;
    if (mounted.flows) element = wasFlowing ? mounted.scroller : outerScroller(root);
    if (scrolling && element === mounted.scroller && wanted === horizontal) return;
    scrolling?.stop();
    horizontal = wanted;
    mounted.scroller = element;
    scrolling = startScrolling(core, parts, createScroller(element, horizontal), chooseScroller);
  }

  const mounted = {
    scroller: root,
    flows: false,
    get step() {
      return scrolling?.step ?? 0;
    },
    track: () => scrolling?.track(),
    update: () => (scrolling ?? core).update(),
    settle() {
      if (!hasLayout) {
        // With no layout, the first page is all that can be known to be needed.
        const { first } = core.view;
        return void core.options.rows.show(first, first, { before: 0, after: 0, extend: false });
      }
      if (isWaiting && !core.view.data.count) return;
      if (!scrolling) chooseScroller();
      scrolling!.settle();
    },
    home: () => scrolling?.home() ?? { index: 0, offset: 0 },
    stop() {
      isWaiting = false;
      scrolling?.stop();
    },
  };
  return mounted;
}
