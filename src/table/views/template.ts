import { paginationView } from "../../viewport/controls/pagination.js";
import type { Child, Props } from "../../viewport/kit.js";
import type { List } from "../../viewport/list/list.js";
import { edgeNotice, failureNotice, part } from "../../viewport/list/notices.js";
import type { Kit, ListSlots } from "../../viewport/list/options.js";
import { contentStyle } from "../../viewport/row-props.js";
import type { TableKit } from "../options.js";
import type { Table } from "../table.js";
import { gridStyle } from "../widths.js";
import { filterView } from "./filter.js";
import { headView } from "./head.js";
import { menuView } from "./menus.js";
import { rowViews } from "./rows.js";
import { statusView, toolbarView } from "./toolbar.js";

const PAGE_SIZES = [10, 25, 50, 100];

/** What the table's own element must carry. The application's class and style go on top. */
export const rootProps = <T>({ options }: Table<T>): Props & { className: string; style: object } => ({
  className: "unspool unspool-table",
  "data-density": options.density,
  style: { display: "flex", flexDirection: "column" },
});

function popupView<T, Node>(table: Table<T>, kit: TableKit<T, Node>): Child<Node> {
  const { messages, popups, columns } = table;
  if (!popups.current) return null;
  const { kind, columnId } = popups.current;
  const column = columns.all.find(({ id }) => id === columnId);
  const isFilter = column && kind === "filter";
  return kit.h(
    "div",
    {
      key: `${kind} ${columnId}`,
      className: "unspool-popup",
      popover: "manual",
      tabIndex: -1,
      role: isFilter ? "dialog" : "menu",
      "aria-label": column ? messages[isFilter ? "filter" : "columnMenu"](column.header) : messages.menu,
    },
    isFilter ? filterView(table, kit, column) : menuView(table, kit, column),
  );
}

/** All that is inside the table's own element. */
export function tableView<T, Node>(table: Table<T>, kit: TableKit<T, Node>): Child<Node>[] {
  const { view, options, messages, columns, pages, pager, total } = table;
  const { data } = view;
  const { h } = kit;
  // The notices are the list's own, and read no more of it than this.
  const list = {
    state: view,
    messages,
    rows: pages ?? pager,
    options: {},
    isPaged: false,
  } as unknown as List<T>;
  const slots = kit as Kit<ListSlots<T>, Node>;
  const grid = h(
    "div",
    {
      role: "grid",
      className: "unspool-grid",
      tabIndex: -1,
      "aria-label": options.label ?? messages.table,
      "aria-rowcount": total === undefined ? -1 : total + 1,
      "aria-colcount": columns.lead + columns.shown.length,
      "aria-multiselectable": options.selectable ? options.selectable !== "one" : undefined,
      "aria-readonly": !columns.shown.some(({ edit }) => edit) || undefined,
      "aria-busy": data.refreshing || data.status === "loading",
      style: gridStyle(columns),
    },
    headView(table, h),
    h("div", null),
    h(
      "div",
      { role: "rowgroup", className: "unspool-body", style: contentStyle(view, {}) },
      rowViews(table, kit),
    ),
    h("div", null),
  );
  // A flex item is first measured at its full height. If its scrollbar went for that, every row would be laid
  // out at two widths on each render.
  const overflow = data.count > view.rows.length ? "auto scroll" : "auto";
  return [
    part(slots, "header", {}),
    options.toolbar !== false && toolbarView(table, kit),
    h(
      "div",
      {
        className: "unspool-scroller",
        style: { flex: "1 1 auto", minHeight: "0", overflow: view.scrolls ? overflow : undefined },
      },
      grid,
      edgeNotice(list, slots, "next"),
      failureNotice(list, slots),
    ),
    statusView(table, h),
    pages &&
      paginationView(
        h,
        { pages, pageSizes: options.pageSizes ?? PAGE_SIZES, messages },
        { className: "unspool-pagination" },
      ),
    part(slots, "footer", {}),
    popupView(table, kit),
  ];
}
