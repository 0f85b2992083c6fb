import "@lit-labs/virtualizer";
import { html } from "lit";
import { itemOf } from "../page/items.js";

export function mount(container, { count }) {
  const list = document.createElement("lit-virtualizer");
  let first = 0;
  // It needs a real array, and one of holes is the cheapest.
  const holes = () => Object.assign([], { length: count - first });
  list.scroller = true;
  list.style.height = "100%";
  list.items = holes();
  list.keyFunction = (_, index) => first + index;
  list.renderItem = (_, index) => {
    const item = itemOf(first + index);
    // prettier-ignore
    return html`<div class="row" data-id=${item.id} style="height:${item.height}px"><b>${item.title}</b><span>${item.body}</span><small>${item.age}</small></div>`;
  };
  container.append(list);
  return {
    scroller: list,
    prepend(added) {
      first -= added;
      list.items = holes();
    },
  };
}
