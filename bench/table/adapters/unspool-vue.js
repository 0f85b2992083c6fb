import { Table, usePager } from "unspool/vue";
import { createApp, h } from "vue";
import { pagerOptions, SCROLLER, tableOptions } from "./options.js";

function setup() {
  const pager = usePager(pagerOptions);
  return () => h(Table, { pager, ...tableOptions });
}

export function mount(container) {
  createApp({ setup }).mount(container);
  return SCROLLER;
}
