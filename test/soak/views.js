// A search box over a list or a table, in each renderer. `mount` returns a function that unmounts.
import { createElement } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { fromUrl } from "unspool";
import { defineElements } from "unspool/elements";
import * as forReact from "unspool/react";
import * as forVue from "unspool/vue";
import { createApp, h } from "vue";

const URL = "/api/rows";
const sizes = { pageSize: 30, maxItems: 300 };
const style = { height: "260px" };
const rowStyle = ({ height }) => ({ height: `${height}px` });

export async function send(method, item) {
  const response = await fetch(`${URL}/${item.id}`, { method, body: JSON.stringify(item) });
  if (!response.ok) throw new Error(`The server said ${response.status}.`);
  return response.json();
}

const tableOptions = {
  columns: ["id", { field: "name", edit: true }, "height"],
  selectable: true,
  onSave: (item) => send("PUT", item),
};

function react(container, view) {
  const row = (item) => createElement("div", { style: rowStyle(item) }, item.name);
  function App() {
    const pager = (view.pager = forReact.usePager({ source: fromUrl(URL), ...sizes }));
    const props = { pager, style, restore: view.restore };
    return createElement(
      "div",
      null,
      createElement(forReact.SearchBox, { pager }),
      view.isTable
        ? createElement(forReact.Table, { ...props, ...tableOptions })
        : createElement(forReact.List, props, row),
    );
  }
  const root = createRoot(container);
  flushSync(() => root.render(createElement(App)));
  return () => root.unmount();
}

function vue(container, view) {
  const row = ({ item }) => h("div", { style: rowStyle(item) }, item.name);
  const app = createApp({
    setup() {
      const pager = (view.pager = forVue.usePager({ source: fromUrl(URL), ...sizes }));
      const props = { pager, style, restore: view.restore };
      return () => [
        h(forVue.SearchBox, { pager }),
        view.isTable ? h(forVue.Table, { ...props, ...tableOptions }) : h(forVue.List, props, row),
      ];
    },
  });
  app.mount(container);
  return () => app.unmount();
}

function element(container, view) {
  defineElements();
  function renderRow(item) {
    const row = Object.assign(document.createElement("div"), { textContent: item.name });
    Object.assign(row.style, rowStyle(item));
    return row;
  }
  const main = document.createElement(view.isTable ? "unspool-table" : "unspool-list");
  Object.assign(
    main,
    { src: URL, restore: view.restore, ...sizes },
    view.isTable ? tableOptions : { renderRow },
  );
  Object.assign(main.style, style);
  view.pager = main.pager;
  container.append(Object.assign(document.createElement("unspool-search"), { pager: view.pager }), main);
  return () => container.replaceChildren();
}

export const renderers = { react, vue, element };
