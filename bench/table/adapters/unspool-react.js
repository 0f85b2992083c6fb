import { createElement } from "react";
import { createRoot } from "react-dom/client";
import { Table, usePager } from "unspool/react";
import { pagerOptions, SCROLLER, tableOptions } from "./options.js";

const App = () => createElement(Table, { pager: usePager(pagerOptions), ...tableOptions });

export function mount(container) {
  createRoot(container).render(createElement(App));
  return SCROLLER;
}
