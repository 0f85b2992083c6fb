// One way to mount a list in each renderer. `row` and `slots` get that renderer's `h`, with React's prop names.
import { createElement, createRef, StrictMode } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { defineElements } from "unspool/elements";
import * as forReact from "unspool/react";
import * as forVue from "unspool/vue";
import { createApp, h as vueNode, shallowRef } from "vue";

const mapValues = (object = {}, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value)]));

/** The same function for the same argument, so that only a new `row` renders the rows again. */
function once(make) {
  const made = new WeakMap();
  return (key) => made.get(key) ?? made.set(key, make(key)).get(key);
}

const react = {
  name: "React",
  mount(container) {
    const root = createRoot(container, { onCaughtError() {} });
    const ref = createRef();
    const rowOf = once((row) => (item, context) => row(createElement, item, context));
    return {
      handle: () => ref.current,
      render({ row, slots, children, ...props }) {
        slots = mapValues(slots, (slot) => (context) => slot(createElement, context));
        const list = createElement(
          forReact.List,
          { ...props, slots, ref },
          children?.(createElement) ?? rowOf(row),
        );
        flushSync(() => root.render(createElement(StrictMode, null, list)));
      },
      unmount: () => root.unmount(),
    };
  },
  control(container, name, props) {
    const root = createRoot(container);
    flushSync(() => root.render(createElement({ ...forReact }[name], props)));
    return () => root.unmount();
  },
};

const vueH = (tag, props, ...children) =>
  vueNode(tag, props && { ...props, style: props.style && mapValues(props.style, withUnit) }, children);
const withUnit = (value) => (typeof value === "number" ? `${value}px` : value);

const vue = {
  name: "Vue",
  mount(container) {
    const current = shallowRef();
    const ref = shallowRef();
    const rowOf = once((row) => (context) => row(vueH, context.item, context));
    const app = createApp(() => {
      const { row, slots, children, style, ...props } = current.value;
      const main = children ? () => children(vueH) : rowOf(row);
      return vueNode(
        forVue.List,
        { ...props, style: mapValues(style, withUnit), ref },
        { ...mapValues(slots, (slot) => (context) => slot(vueH, context)), default: main },
      );
    });
    return {
      handle: () => ref.value,
      render(props) {
        const isFirst = !current.value;
        current.value = props;
        if (isFirst) app.mount(container);
      },
      unmount: () => app.unmount(),
    };
  },
  control(container, name, props) {
    const app = createApp({ ...forVue }[name], props);
    app.mount(container);
    return () => app.unmount();
  },
};

function domH(tag, props, ...children) {
  const element = document.createElement(tag);
  const { style, onClick, key, ...attributes } = props ?? {};
  Object.assign(element.style, mapValues(style, withUnit));
  if (onClick) element.onclick = onClick;
  if (key !== undefined) element.id = key;
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children.flat().filter((child) => child != null && child !== false));
  return element;
}

const element = {
  name: "element",
  mount(container) {
    defineElements();
    const list = document.createElement("unspool-list");
    const rowOf = once((row) => (item, context, made) => {
      const fresh = row(domH, item, context);
      if (!made) return fresh;
      made.replaceChildren(...fresh.childNodes);
      made.style.cssText = fresh.style.cssText;
      return made;
    });
    let onRange;
    list.addEventListener("rangechange", ({ detail }) => onRange?.(detail));
    return {
      handle: () => list,
      render({ row, slots, children, style, role, onRangeChange, ...props }) {
        onRange = onRangeChange;
        Object.assign(list.style, mapValues(style, withUnit));
        slots = mapValues(slots, (slot) => (context) => slot(domH, context));
        Object.assign(list, props, { slots, listRole: role, renderRow: children ? undefined : rowOf(row) });
        if (list.isConnected) return;
        if (children) list.append(...children(domH));
        container.append(list);
      },
      unmount: () => list.remove(),
    };
  },
  control(container, name, props) {
    defineElements();
    const control = document.createElement(`unspool-${name.replace("Box", "").toLowerCase()}`);
    container.append(Object.assign(control, props));
    return () => control.remove();
  },
};

export const renderers = [react, vue, element];
