// What the adapters of React's peers share: the row, and the glue from a component to an adapter.
import { createElement, memo } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { itemOf, rowView } from "./items.js";

export const Row = memo(({ id, heavy }) => rowView(createElement, itemOf(id), heavy));

/** `List` gets `first`, the id at index 0, with `count` and `heavy`. */
export const mountReact =
  (List) =>
  (container, { count, heavy }) => {
    const root = createRoot(container);
    let first = 0;
    const render = () =>
      flushSync(() => root.render(createElement(List, { first, count: count - first, heavy })));
    render();
    return {
      scroller: container.firstElementChild,
      prepend(added) {
        first -= added;
        render();
      },
    };
  };
