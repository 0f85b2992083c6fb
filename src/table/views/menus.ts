import type { Sort } from "../../core/query.js";
import type { Side } from "../column.js";
import type { TableColumn } from "../columns.js";
import type { MenuItem, TableKit } from "../options.js";
import { cycleSort } from "../sorting.js";
import type { Table } from "../table.js";

type Entry<T> = (MenuItem<T> & { staysOpen?: boolean }) | false | undefined;

function tableItems<T>({ options, messages, columns, selection, handle, pager }: Table<T>): Entry<T>[] {
  const disabled = selection.count === 0;
  const { defaultFilters } = options;
  return [
    ...(options.menu ?? []),
    options.menu && "divider",
    { label: messages.exportAll, action: () => handle.exportCsv() },
    !!columns.lead && {
      label: messages.exportSelected,
      disabled,
      action: () => handle.exportCsv({ selected: true }),
    },
    !!columns.lead && { label: messages.copy, disabled, action: handle.copy },
    defaultFilters && { label: messages.resetFilters, action: () => pager.setFilters(defaultFilters) },
    "divider",
    ...columns.all.map(({ id, header, hidden }) => ({
      label: header || id,
      checked: !hidden,
      disabled: !hidden && columns.shown.length < 2,
      staysOpen: true,
      action: () => columns.change(id, { hidden: !hidden }),
    })),
    "divider",
    { label: messages.resetColumns, action: () => handle.setLayout() },
  ];
}

function columnItems<T>(table: Table<T>, column: TableColumn<T>): Entry<T>[] {
  const { messages, columns, pager, popups } = table;
  const { id, name: field, sortable, pinned } = column;
  const { sort } = pager.state.query;
  const { anchor } = popups.current!;
  const sorted = sort.find((by) => by.field === field)?.direction;
  const sorting = (label: string, direction: Sort["direction"]) => {
    const checked = sorted === direction;
    const next = checked ? sort.filter((by) => by.field !== field) : [{ field, direction }];
    return sortable && { label, checked, action: () => pager.setSort(next) };
  };
  const pinning = (label: string, side: Side) => ({
    label,
    checked: pinned === side,
    action: () => columns.change(id, { pinned: pinned !== side && side }),
  });
  const moving = (label: string, step: number) => {
    const to = columns.shown[columns.shown.indexOf(column) + step];
    return { label, disabled: !to, action: () => columns.move(column, to) };
  };
  return [
    sorting(messages.sortAscending, "asc"),
    sorting(messages.sortDescending, "desc"),
    sortable &&
      !sorted &&
      sort.length > 0 && { label: messages.addToSort, action: () => cycleSort(pager, field, true) },
    !!column.filter && {
      label: messages.filter(column.header),
      action: () => popups.open("filter", anchor, column),
    },
    (sortable || !!column.filter) && "divider",
    pinning(messages.pinStart, "start"),
    pinning(messages.pinEnd, "end"),
    moving(messages.moveBack, -1),
    moving(messages.moveForward, 1),
    {
      label: messages.hideColumn,
      disabled: columns.shown.length < 2,
      action: () => columns.change(id, { hidden: true }),
    },
  ];
}

/** The items of a column's menu, or with no column of the table's. */
export function menuView<T, Node>(table: Table<T>, kit: TableKit<T, Node>, column?: TableColumn<T>) {
  const { h } = kit;
  const { close, current } = table.popups;
  return (column ? columnItems(table, column) : tableItems(table)).map((item, key) => {
    if (!item) return null;
    if (item === "divider") return h("hr", { key });
    if ("content" in item)
      return h("div", { key, role: "group" }, kit.custom(item.content, { close }, current));
    const { label, checked, disabled } = item;
    const onClick = () => {
      if (disabled) return;
      if (!item.staysOpen) close();
      item.action(table.handle);
    };
    const role = checked === undefined ? "menuitem" : "menuitemcheckbox";
    return h(
      "button",
      { key, type: "button", role, "aria-checked": checked, "aria-disabled": disabled, onClick },
      label,
    );
  });
}
