import { indexOfElement, ROW_ATTRIBUTE } from "../layout.js";
import { prefersStill } from "../scroll-to.js";
import type { View } from "../types.js";

const TIMING = { duration: 200, easing: "ease-out" };

/**
 * Returns a function to call after each commit, which unfolds the rows that an edit added and folds those it
 * removed. Their real size changes, so the viewport keeps the reader's place as for any other resize.
 */
export function createAnimator<T>(content: HTMLElement): (view: View<T>, horizontal?: boolean) => void {
  let shown: View<T> | undefined;
  let elements = new Map<string, HTMLElement>();

  return (view, horizontal) => {
    const { data } = view;
    const before = shown?.data;
    const old = elements;
    shown = view;
    elements = new Map();
    for (const element of content.children as HTMLCollectionOf<HTMLElement>) {
      const id = data.rowAt(indexOfElement(element))?.id;
      if (id !== undefined) elements.set(id, element);
    }
    const isEdited =
      before?.listId === data.listId && data.splicesSince(before.version)?.some(({ edit }) => edit);
    if (!isEdited || prefersStill() || !content.animate) return;

    const play = (element: HTMLElement, direction: PlaybackDirection) => {
      const size = `${horizontal ? element.offsetWidth : element.offsetHeight}px`;
      const fold =
        view.columns > 1
          ? {}
          : { [horizontal ? "width" : "height"]: [0, size], overflow: ["hidden", "hidden"] };
      return element.animate({ opacity: [0, 1], ...fold }, { ...TIMING, direction });
    };
    for (const [id, element] of elements) if (!old.has(id) && before.indexOf(id) < 0) play(element, "normal");
    // A cell that lingered would push every later one of a grid along.
    if (view.columns > 1) return;
    let next: Element | null = null;
    for (const [id, element] of [...old].reverse()) {
      if (elements.has(id)) next = elements.get(id)!;
      else if (data.indexOf(id) < 0) {
        const ghost = element.cloneNode(true) as HTMLElement;
        for (const name of [ROW_ATTRIBUTE, "data-key", "role"]) ghost.removeAttribute(name);
        ghost.inert = true;
        next = content.insertBefore(ghost, next);
        play(ghost, "reverse").onfinish = () => ghost.remove();
      }
    }
  };
}
