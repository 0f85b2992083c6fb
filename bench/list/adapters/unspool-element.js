import { defineElements } from "unspool/elements";
import "unspool/styles.css";
import { createFeed } from "../page/feed.js";
import { rowView } from "../page/items.js";

defineElements();

const PLACEHOLDERS = { id: "{id}", height: "{height}", title: "{title}", body: "{body}", age: "{age}" };

function html(tag, { className, "data-id": id, style }, children) {
  const attributes = className ? ` class="${className}" data-id="${id}" style="height:${style.height}"` : "";
  return `<${tag}${attributes}>${[children].flat().join("")}</${tag}>`;
}

export function mount(container, options) {
  const { source, props, slots, prepend } = createFeed(options);
  const list = Object.assign(document.createElement("unspool-list"), { source, slots, ...props });
  list.innerHTML = `<template>${rowView(html, PLACEHOLDERS, options.heavy)}</template>`;
  list.style.height = "100%";
  container.append(list);
  return { scroller: list, prepend: (added) => prepend(list.pager, added) };
}
