// One way to mount a table in each renderer. `h` makes that renderer's nodes, from React's prop names.
import { createElement, createRef, StrictMode } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { defineElements } from "unspool/elements";
import { Table as ReactTable } from "unspool/react";
import { Table as VueTable } from "unspool/vue";
import { createApp, h as vueNode, shallowRef } from "vue";

const react = {
  name: "React",
  h: createElement,
  mount(container) {
    const root = createRoot(container, { onCaughtError() {} });
    const ref = createRef();
    return {
      handle: () => ref.current,
      render: (props) =>
        flushSync(() =>
          root.render(createElement(StrictMode, null, createElement(ReactTable, { ...props, ref }))),
        ),
      unmount: () => root.unmount(),
    };
  },
};

const vue = {
  name: "Vue",
  h: (tag, props, ...children) => vueNode(tag, props, children),
  mount(container) {
    const current = shallowRef();
    const ref = shallowRef();
    const app = createApp(() => {
      const { slots, ...props } = current.value;
      return vueNode(VueTable, { ...props, ref }, slots);
    });
    let isMounted = false;
    return {
      handle: () => ref.value,
      render(props) {
        current.value = props;
        isMounted ||= app.mount(container) || true;
      },
      unmount: () => isMounted && (app.unmount(), (isMounted = false)),
    };
  },
};

const element = {
  name: "element",
  h(tag, props, ...children) {
    const node = document.createElement(tag);
    const { onClick, ...attributes } = props ?? {};
    if (onClick) node.onclick = onClick;
    for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
    node.append(...children);
    return node;
  },
  mount(container) {
    defineElements();
    const table = document.createElement("unspool-table");
    let given;
    table.addEventListener("selectedchange", ({ detail }) =>
      given.onSelectionChange?.(detail.selection, detail.count),
    );
    table.addEventListener("layoutchange", ({ detail }) => given.onLayoutChange?.(detail));
    table.addEventListener("rowactivate", ({ detail }) => given.onRowActivate?.(detail));
    return {
      handle: () => table,
      render({ style, ...props }) {
        given = props;
        Object.assign(table.style, style);
        Object.assign(table, props);
        if (!table.isConnected) container.append(table);
      },
      unmount: () => table.remove(),
    };
  },
};

export const renderers = [react, vue, element];
