import "unspool/styles.css";
import { List, usePager } from "unspool/vue";
import { createApp, h } from "vue";
import { createFeed } from "../page/feed.js";
import { rowView } from "../page/items.js";

export function mount(container, options) {
  const { source, props, slots, prepend } = createFeed(options);
  const row = ({ item }) => rowView(h, item, options.heavy);
  let pager;
  createApp({
    setup() {
      pager = usePager({ source });
      return () => h(List, { pager, style: { height: "100%" }, ...props }, { ...slots, default: row });
    },
  }).mount(container);
  return { scroller: container.firstElementChild, prepend: (added) => prepend(pager, added) };
}
