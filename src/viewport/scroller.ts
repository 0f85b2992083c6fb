/** Adds listeners, passive unless told otherwise, until `signal` aborts. */
export function listen<Events = WindowEventMap>(
  target: EventTarget,
  signal: AbortSignal,
  listeners: { [Type in keyof Events]?: (event: Events[Type]) => void },
  options?: AddEventListenerOptions,
): void {
  const entries = Object.entries(listeners) as [string, EventListener][];
  for (const [type, listener] of entries)
    target.addEventListener(type, listener, { passive: true, ...options });
  // Not through the `signal` option, which jsdom refuses for a signal that Node made.
  signal.addEventListener("abort", () => {
    for (const [type, listener] of entries) target.removeEventListener(type, listener, options);
  });
}

/** A scrolling element or the window, along one axis. Positions grow in the direction of reading. */
export interface Scroller {
  readonly element: HTMLElement;
  /** What its scroll events are fired at. */
  readonly events: EventTarget;
  position(): number;
  scrollTo(position: number): void;
  /** The visible length. */
  size(): number;
  /** The largest position. */
  limit(): number;
  /** Returns a function that gives an element's start and end in the scrolled content, as laid out now. */
  ruler(): (element: Element) => [start: number, end: number];
}

export function createScroller(element: HTMLElement, horizontal: boolean | undefined): Scroller {
  const isWindow = element === document.scrollingElement;
  const sign = () => (getComputedStyle(element).direction === "rtl" ? -1 : 1);
  const position = () => (horizontal ? element.scrollLeft * sign() : element.scrollTop);
  const size = () => (horizontal ? element.clientWidth : element.clientHeight);
  return {
    element,
    events: isWindow ? window : element,
    position,
    size,
    limit: () => (horizontal ? element.scrollWidth : element.scrollHeight) - size(),
    scrollTo(to) {
      element.scrollTo({ [horizontal ? "left" : "top"]: horizontal ? to * sign() : to, behavior: "instant" });
    },
    ruler() {
      const reversed = horizontal && sign() < 0;
      const edges = (of: Element): [number, number] => {
        const { top, bottom, left, right } = of.getBoundingClientRect();
        return horizontal ? (reversed ? [-right, -left] : [left, right]) : [top, bottom];
      };
      let zero = reversed ? -size() : 0;
      let scale = 1;
      if (!isWindow) {
        const [start, end] = edges(element);
        const length = horizontal ? element.offsetWidth : element.offsetHeight;
        // Rectangles include transforms and CSS zoom, as in a dialog that grows into view. Layout does not.
        if (Math.abs(end - start - length) > 1) scale = (end - start) / length || 1;
        const border = horizontal ? element.clientLeft : element.clientTop;
        zero = start + scale * (reversed ? length - border - size() : border);
      }
      const scrolled = position();
      return (of) => {
        const [start, end] = edges(of);
        return [(start - zero) / scale + scrolled, (end - zero) / scale + scrolled];
      };
    },
  };
}

/** The nearest ancestor that scrolls vertically, or the page. */
export function outerScroller(inner: HTMLElement): HTMLElement {
  for (
    let outer = inner.parentElement;
    outer && outer !== document.documentElement;
    outer = outer.parentElement
  ) {
    if (outer.scrollHeight > outer.clientHeight && /auto|scroll/.test(getComputedStyle(outer).overflowY)) {
      return outer;
    }
  }
  return document.scrollingElement as HTMLElement;
}
