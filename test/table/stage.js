// Mounts a table for one test, and reads it only as a user's page could: by roles, names and `data-key`.
import { byCursor, createPager, fromArray } from "unspool";
import { expect, onTestFinished, vi } from "vitest";
import { userEvent } from "vitest/browser";
import "../../src/styles/base.css";
import "../../src/styles/list.css";
import "../../src/styles/table.css";
import "../../src/styles/table_controls.css";
import { frames, until } from "../support/frames.js";

export const people = (count) =>
  Array.from({ length: count }, (_, id) => ({
    id,
    name: `Person ${id}`,
    score: id * 10,
    team: "abc"[id % 3],
  }));

/** A pager over `server.items`. `hold()` makes replies wait for `release()`. */
export function served(items, { cursors = false, ...options } = {}) {
  const server = { items, requests: 0 };
  const array = fromArray(() => server.items);
  server.hold = () => (server.gate = new Promise((resolve) => (server.open = resolve)));
  server.release = () => ((server.gate = undefined), server.open());
  server.put = (item) => void (server.items = server.items.map((old) => (old.id === item.id ? item : old)));
  const inner = cursors
    ? byCursor(({ cursor = 0, size }) => ({
        items: server.items.slice(cursor, cursor + size),
        next: cursor + size < server.items.length ? cursor + size : null,
      }))
    : array;
  async function load(request) {
    server.requests++;
    await server.gate;
    if (server.failing) throw new Error("The server is down.");
    return inner.load(request);
  }
  server.pager = createPager({ source: { ...inner, load }, pageSize: 20, debounce: 0, ...options });
  onTestFinished(server.pager.dispose);
  return server;
}

export async function press(keys) {
  await userEvent.keyboard(keys);
  await frames();
}

/** A click with no trip to the browser's driver, where the real pointer adds nothing. */
export async function click(element, init) {
  element.closest("button,input,[tabindex]")?.focus({ preventScroll: true });
  element.dispatchEvent(new MouseEvent("click", { bubbles: true, cancelable: true, ...init }));
  await frames();
}

export async function fill(field, value) {
  // Through the prototype, or React would take it for its own change.
  Object.getOwnPropertyDescriptor(Object.getPrototypeOf(field), "value").set.call(field, value);
  for (const type of ["input", "change"]) field.dispatchEvent(new Event(type, { bubbles: true }));
  await frames();
}

export async function stage(renderer, initial, { wait = true } = {}) {
  const container = document.body.appendChild(document.createElement("div"));
  container.style.width = "700px";
  const errors = [];
  const onError = (event) => errors.push(event.message ?? event.reason);
  for (const type of ["error", "unhandledrejection"]) addEventListener(type, onError);
  const spies = ["error", "warn"].map((level) =>
    vi.spyOn(console, level).mockImplementation((...parts) => errors.push(parts.join(" "))),
  );
  const mounted = renderer.mount(container);
  let props = { columns: ["name", "score", "team"], style: { height: "400px" }, locale: "en-US", ...initial };
  mounted.render(props);

  const all = (selector) => [...container.querySelectorAll(selector)];
  const table = {
    container,
    all,
    unmount: () => (mounted.unmount(), container.remove()),
    get handle() {
      return mounted.handle();
    },
    set: (changes) => (mounted.render((props = { ...props, ...changes })), frames(2)),
    one: (selector) => container.querySelector(selector),
    text: () => container.innerText,
    row: (id) => table.one(`[data-key="${id}"]`),
    keys: () => all("[data-key]").map(({ dataset }) => Number(dataset.key)),
    cell: (id, column) => table.one(`[data-key="${id}"] > [data-column="${column}"]`),
    box: (id) => table.row(id).querySelector("input"),
    header: (column) => table.one(`[role=columnheader][data-column="${column}"]`),
    headers: () => all("[role=columnheader][data-column]").map((cell) => cell.ariaLabel),
    button: (name) => all("button").find((button) => (button.ariaLabel ?? button.textContent) === name),
    count: () => table.one("[role=status]").textContent,
    field: () => table.one(".unspool-editor :is(input,select,textarea)"),
    alert: () => (table.one("[role=alert] > p") ?? table.one("[role=alert]"))?.innerText,
    /** The focused cell, as its row's and its column's ARIA indexes. */
    focused() {
      const cell = document.activeElement.closest("[aria-colindex]");
      return cell && [Number(cell.parentElement.ariaRowIndex), Number(cell.ariaColIndex)];
    },
    isInView(element) {
      const { top, bottom } = element.getBoundingClientRect();
      const head = table.one("[role=row]").getBoundingClientRect();
      return top >= head.bottom - 1 && bottom <= table.handle.scroller.getBoundingClientRect().bottom + 1;
    },
    async goTo(index, id = index) {
      table.handle.scrollToIndex(index);
      await until(() => table.row(id) && table.isInView(table.row(id)));
    },
    async edit(id, column, keys = "") {
      table.cell(id, column).focus();
      await press(`{Enter}${keys}`);
    },
  };
  onTestFinished(() => {
    table.unmount();
    for (const type of ["error", "unhandledrejection"]) removeEventListener(type, onError);
    for (const spy of spies) spy.mockRestore();
    expect(errors).toEqual([]);
  });
  if (wait) await until(() => table.keys().length);
  await frames(2);
  return table;
}
