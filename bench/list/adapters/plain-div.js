// No library: 2,000 rows in a scrolling div. It shows what scrolling costs by itself.
import { domNode, itemOf, rowView } from "../page/items.js";

export function mount(container, { heavy }) {
  const scroller = container.appendChild(document.createElement("div"));
  scroller.style.cssText = "height:100%;overflow-y:auto";
  scroller.append(...Array.from({ length: 2000 }, (_, id) => rowView(domNode, itemOf(id), heavy)));
  return { scroller };
}
