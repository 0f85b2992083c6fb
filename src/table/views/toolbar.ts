import { searchBoxView } from "../../viewport/controls/search-box.js";
import type { Child, H } from "../../viewport/kit.js";
import { button } from "../../viewport/list/notices.js";
import { chipText, filtersOf, replaceFilters } from "../filters.js";
import type { TableKit } from "../options.js";
import type { Table } from "../table.js";
import { iconButton } from "./fields.js";

/** For a button that its own action removes: the focus goes to the grid rather than to the page. */
const leaving =
  <T>({ focus }: Table<T>, action: () => void) =>
  () => {
    action();
    focus.moveTo(-1, focus.position);
  };

function chipsView<T, Node>(table: Table<T>, h: H<Node>): Child<Node> {
  const { messages, columns, pager, popups } = table;
  const chips = columns.all.flatMap((column) => {
    const filters = filtersOf(table, column);
    if (!filters.length || columns.all.find(({ name }) => name === column.name) !== column) return [];
    const text = chipText(table, column, filters);
    const onClick = (event: Event) => popups.open("filter", event.currentTarget as HTMLElement, column);
    return h(
      "span",
      { key: column.id, className: "unspool-chip" },
      column.filter
        ? h("button", { type: "button", "aria-haspopup": "dialog", onClick }, text)
        : h("span", null, text),
      iconButton(h, "close", messages.removeFilter(text), {
        onClick: leaving(table, () => replaceFilters(table, column, [])),
      }),
    );
  });
  return (
    chips.length > 0 &&
    h(
      "div",
      { className: "unspool-chips" },
      chips,
      chips.length > 1 && button(h, messages.clearFilters, leaving(table, pager.clearFilters)),
    )
  );
}

export function toolbarView<T, Node>(table: Table<T>, { h, slot }: TableKit<T, Node>): Node {
  const { messages, options, pager, selection, popups, total } = table;
  const { count } = selection;
  const { refreshing, estimated } = pager.state;
  const clear = leaving(table, () => selection.setAll(false));
  const rows = total === undefined ? "" : messages.rows((estimated ? "~" : "") + table.number(total));
  const selected = count === undefined ? messages.allSelected : messages.selected(table.number(count));
  return h(
    "div",
    { className: "unspool-toolbar" },
    options.searchable &&
      searchBoxView(h, { pager, label: messages.search }, { className: "unspool-search" }),
    h(
      "div",
      { className: "unspool-count", "data-selected": count !== 0 },
      h("span", { role: "status" }, count === 0 ? rows : selected),
      count !== 0 && iconButton(h, "close", messages.clearSelection, { onClick: clear }),
    ),
    count !== 0 &&
      h(
        "div",
        { className: "unspool-selection" },
        slot("selection", {
          // A long list of keys is built only for a slot that reads it.
          get selection() {
            return selection.value;
          },
          count,
          clear,
        }),
      ),
    chipsView(table, h),
    h(
      "div",
      { className: "unspool-tools" },
      slot("tools", {}),
      iconButton(h, "refresh", messages.refresh, {
        "aria-busy": refreshing,
        onClick: () => void pager.refresh(),
      }),
      iconButton(h, "menu", messages.menu, {
        "aria-haspopup": "menu",
        "aria-expanded": popups.current?.kind === "menu",
        onClick: (event: Event) => popups.open("menu", event.currentTarget as HTMLElement),
      }),
    ),
  );
}

/** Work under way, and how the last went. The live region is always there, so that it is heard. */
export function statusView<T, Node>(table: Table<T>, h: H<Node>): Node {
  const { messages, notice } = table;
  return h(
    "div",
    { className: "unspool-toasts" },
    [...table.tasks].map(({ done, total, cancel }, key) =>
      h(
        "div",
        { key, className: "unspool-toast" },
        h("progress", { "aria-label": messages.working, ...(total && { max: total, value: done }) }),
        messages.rows(table.number(done)),
        button(h, messages.cancel, leaving(table, cancel)),
      ),
    ),
    h(
      "div",
      { "aria-live": "polite" },
      notice &&
        h(
          "div",
          { className: notice.isError ? "unspool-toast unspool-problem" : "unspool-toast" },
          notice.text,
          notice.isError && iconButton(h, "close", messages.clear, { onClick: leaving(table, table.say) }),
        ),
    ),
  );
}
