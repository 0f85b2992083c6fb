import { createElement } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { List, usePager } from "unspool/react";
import "unspool/styles.css";
import { createFeed } from "../page/feed.js";
import { rowView } from "../page/items.js";

export function mount(container, options) {
  const { source, props, slots, prepend } = createFeed(options);
  let pager;
  function App() {
    pager = usePager({ source });
    return (
      <List pager={pager} slots={slots} style={{ height: "100%" }} {...props}>
        {(item) => rowView(createElement, item, options.heavy)}
      </List>
    );
  }
  flushSync(() => createRoot(container).render(<App />));
  return { scroller: container.firstElementChild, prepend: (added) => prepend(pager, added) };
}
