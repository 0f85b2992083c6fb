import { defineElements } from "unspool/elements";
import { pagerOptions, SCROLLER, tableOptions } from "./options.js";

export function mount(container) {
  defineElements();
  container.append(Object.assign(document.createElement("unspool-table"), pagerOptions, tableOptions));
  return SCROLLER;
}
