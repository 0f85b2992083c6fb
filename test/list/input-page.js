import { byOffset, createPager } from "unspool";
import { frames, until } from "../support/frames.js";
import { renderers } from "./renderers.js";

const itemsOf = (from, to) => Array.from({ length: to - from }, (_, step) => ({ id: from + step }));
const row = (h, { id }) => h("div", { style: { height: 40 + ((Math.abs(id) * 7919) % 81) } }, `Row ${id}`);
const topOf = (id) => document.querySelector(`[data-key="${id}"]`)?.getBoundingClientRect().top;

function topRow() {
  const first = [...document.querySelectorAll("[data-key]")].find(
    (row) => row.getBoundingClientRect().bottom > 1,
  );
  return { id: Number(first?.dataset.key), top: first?.getBoundingClientRect().top };
}

async function atRest() {
  for (let still = 0, last; still < 6; await frames()) {
    const now = JSON.stringify(topRow());
    still = now === last ? still + 1 : 0;
    last = now;
  }
}

async function mount(name, { count, paged, ...options }) {
  document.body.style.margin = "0";
  const mounted = renderers.find((renderer) => renderer.name === name).mount(document.querySelector("#app"));
  const refreshes = [];
  const source = byOffset(({ offset, size }) => ({
    items: itemsOf(offset, Math.min(offset + size, count)),
    total: count,
  }));
  const data = paged
    ? { pager: createPager({ source }) }
    : { items: itemsOf(0, count), onRefresh: () => new Promise((finish) => refreshes.push(finish)) };
  const props = { row, style: { width: 400, height: 400 }, ...data, ...options };
  mounted.render(props);
  const prepend = (more) => mounted.render({ ...props, items: itemsOf(-more, count) });
  Object.assign(window, { refreshes, handle: mounted.handle, prepend });
  await until(() => topOf(0) >= 0);
}

Object.assign(window, { mount, frames, until, topOf, topRow, atRest });
