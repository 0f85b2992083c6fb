import type { ViewportParts } from "./types.js";

export interface Watcher {
  /** Observes the elements that are there now. Rows are costly to add, so they wait until scrolling rests. */
  watch(withRows: boolean): void;
  /**
   * Stops until the next frame. Resizing an observed element from an observer's callback would make the
   * browser report a loop.
   */
  pause(withRows?: boolean): void;
  stop(): void;
}

/** Calls `onResize` before paint when a row, the viewport or anything that moves the list changes size. */
export function createWatcher(parts: ViewportParts, scroller: Element, onResize: () => void): Watcher {
  const observer = new ResizeObserver(onResize);
  let frame = 0;
  const watcher: Watcher = {
    watch(withRows) {
      watcher.stop();
      const { root, content } = parts;
      const elements = [root, content, ...root.children, ...(withRows ? content.children : [])];
      for (let inner = root; inner !== scroller && inner.parentElement; inner = inner.parentElement) {
        elements.push(inner.parentElement, ...inner.parentElement.children);
      }
      for (const element of elements) observer.observe(element);
    },
    pause(withRows = true) {
      watcher.stop();
      frame = requestAnimationFrame(() => watcher.watch(withRows));
    },
    stop() {
      cancelAnimationFrame(frame);
      observer.disconnect();
    },
  };
  return watcher;
}
