import { UNSEEN, type H } from "../../viewport/kit.js";
import type { TableColumn } from "../columns.js";
import type { Table } from "../table.js";
import { iconButton, tickBox } from "./fields.js";
import { LEAD, ROW_STYLE } from "./rows.js";

function headerCell<T, Node>(table: Table<T>, h: H<Node>, column: TableColumn<T>): Node {
  const { messages, popups } = table;
  const { sort, filters } = table.view.data.query;
  const { id, name, header, sortable } = column;
  const rank = sort.findIndex(({ field }) => field === name);
  const direction = sort[rank]?.direction;
  const opener = (kind: string, label: string, more?: object) =>
    iconButton(h, kind, label, {
      tabIndex: -1,
      "data-opens": kind,
      "aria-haspopup": kind === "filter" ? "dialog" : "menu",
      "aria-expanded": popups.current?.kind === kind && popups.current.columnId === id,
      ...more,
    });
  return h(
    "div",
    {
      ...column.props,
      role: "columnheader",
      // Or else the names of its buttons would be read with every cell below.
      "aria-label": header || id,
      "aria-sort": direction && `${direction}ending`,
    },
    h(
      sortable ? "button" : "span",
      { className: "unspool-label", ...(sortable && { type: "button", tabIndex: -1 }) },
      header || h("span", { style: UNSEEN }, id),
    ),
    direction &&
      h(
        "span",
        { className: "unspool-sort", "data-icon": direction, "aria-hidden": true },
        sort.length > 1 && `${rank + 1}`,
      ),
    !!column.filter &&
      opener("filter", messages.filter(header), {
        "data-active": filters.some(({ field }) => field === name),
      }),
    opener("column", messages.columnMenu(header || id)),
    h("span", { className: "unspool-resizer" }),
  );
}

export function headView<T, Node>(table: Table<T>, h: H<Node>): Node {
  const { messages, columns, options } = table;
  return h(
    "div",
    { role: "rowgroup", className: "unspool-head", style: { position: "sticky", top: "0", zIndex: "3" } },
    h(
      "div",
      { role: "row", className: "unspool-table-row", "aria-rowindex": 1, style: ROW_STYLE },
      !!columns.lead &&
        h(
          "div",
          { ...LEAD, role: "columnheader" },
          options.selectable === "one"
            ? h("span", { style: UNSEEN }, messages.selectRow)
            : tickBox(h, messages.selectAll, undefined),
        ),
      columns.shown.map((column) => headerCell(table, h, column)),
    ),
  );
}
