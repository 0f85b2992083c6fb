import type { Child } from "../../viewport/kit.js";
import { button } from "../../viewport/list/notices.js";
import type { TableColumn } from "../columns.js";
import { filterKind, filtersOf, readFilterFields, replaceFilters } from "../filters.js";
import type { TableKit } from "../options.js";
import type { Table } from "../table.js";
import { choicesOf } from "../values.js";
import { bound, dropdown } from "./fields.js";

/** What a column's filter popover holds. */
export function filterView<T, Node>(
  table: Table<T>,
  kit: TableKit<T, Node>,
  column: TableColumn<T>,
): Child<Node> {
  const { messages, popups } = table;
  const { h } = kit;
  const popup = popups.current!;
  const apply = (filters: readonly object[]) => {
    popups.close();
    replaceFilters(table, column, filters);
  };
  if (typeof column.filter === "function")
    return kit.custom(
      column.filter,
      { filters: filtersOf(table, column), apply, close: popups.close },
      popup,
    );

  const kind = filterKind(column);
  const { fields, error } = popup;
  function submit(): void {
    try {
      const inputs = table.parts!.root.querySelectorAll<HTMLInputElement>(":scope>.unspool-popup input");
      if ([...inputs].some(({ validity }) => validity.badInput)) throw new Error(messages.badDate);
      apply(readFilterFields(table, column, fields));
    } catch (cause) {
      popup.error = (cause as Error).message;
      table.changed();
    }
  }

  const labels =
    fields.length > 1 ? [messages.from, messages.to] : [messages[kind === "text" ? "contains" : "equals"]];
  const inputs = fields.map((value, at) => {
    const props = bound(value, (field) => {
      fields[at] = field.value;
      table.changed();
    });
    return h(
      "label",
      { key: at },
      labels[at],
      kind === "select"
        ? dropdown(h, props, [{ value: "", label: messages.any }, ...choicesOf(table, column)])
        : h("input", { ...props, type: /date/.test(kind) ? "date" : "text" }),
    );
  });
  return h(
    "div",
    { className: "unspool-form" },
    inputs,
    error && h("p", { className: "unspool-problem", role: "alert" }, error),
    h(
      "div",
      { className: "unspool-actions" },
      button(h, messages.clear, () => apply([])),
      button(h, messages.apply, submit, { "data-primary": "" }),
    ),
  );
}
