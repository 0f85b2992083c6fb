// What a reader does to a view. Each action gets the view and a source of whole numbers below a limit.
import { frames } from "../support/frames.js";
import { send } from "./views.js";

export const scrollerOf = ({ container }) => container.querySelector(".unspool-list, .unspool-scroller");

export const retry = ({ container }) =>
  [...container.querySelectorAll("[role=alert] button")]
    .find((button) => /retry|again/i.test(button.textContent))
    ?.click();

function type(field, text) {
  // Through the prototype, or React would take it for its own change.
  Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set.call(field, text);
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

function someRow({ container }, below) {
  const rows = container.querySelectorAll("[data-key]");
  return rows[below(rows.length)];
}

/** Rows that the server has yet to number have a text for a key, and are left alone. */
function someKey(view, below) {
  const key = Number(someRow(view, below)?.dataset.key);
  return Number.isNaN(key) ? undefined : key;
}

async function scroll(view, below) {
  const step = below(500) - 150;
  for (let count = below(5); count >= 0; count--) {
    scrollerOf(view).scrollTop += step;
    await frames();
  }
}

function jump(view, below) {
  const scroller = scrollerOf(view);
  scroller.scrollTop = [0, scroller.scrollHeight][below(6)] ?? below(scroller.scrollHeight);
}

function search({ container }, below) {
  const text = [`${below(10)}`, `row ${below(100)}`, "no such row"][below(6)] ?? "";
  type(container.querySelector("input[type=search]"), text);
}

function sort({ pager }, below) {
  const field = ["name", "height"][below(3)];
  pager.setSort(field ? [{ field, direction: below(2) ? "asc" : "desc" }] : []);
}

async function edit(view, below) {
  const key = someKey(view, below);
  const name = `Row ${below(10_000)}`;
  if (key === undefined) return;
  if (!view.isTable) {
    return void view.pager.update(key, (item) => ({ ...item, name }), { save: (item) => send("PUT", item) });
  }
  const cell = view.container.querySelector(`[data-key="${key}"] [data-column=name]`);
  cell.focus({ preventScroll: true });
  cell.dispatchEvent(new MouseEvent("dblclick", { bubbles: true }));
  await frames();
  const field = view.container.querySelector(".unspool-editor input");
  if (!field) return;
  type(field, name);
  field.dispatchEvent(new KeyboardEvent("keydown", { key: below(5) ? "Enter" : "Escape", bubbles: true }));
}

function insert({ pager }, below) {
  const item = { id: `new-${below(1e9)}`, name: `Row ${below(10_000)}`, height: 40 };
  void pager.insert(item, { save: () => send("POST", item) });
}

function remove(view, below) {
  const key = someKey(view, below);
  if (key !== undefined) void view.pager.remove(key, { save: (item) => send("DELETE", item) });
}

const select = (view, below) => someRow(view, below)?.querySelector("input[type=checkbox]")?.click();
const refresh = ({ pager }, below) => void pager.refresh({ mode: below(3) ? "revalidate" : "restart" });

/** An action that is listed twice happens twice as often. */
export const actions = [scroll, scroll, scroll, jump, jump, search, search, edit, edit, retry, retry].concat([
  sort,
  insert,
  remove,
  select,
  refresh,
]);
