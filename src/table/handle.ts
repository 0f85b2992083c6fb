import { PagingError } from "../core/error.js";
import { NO_LAYOUT, readLayout } from "./layout.js";
import type { TableHandle } from "./options.js";
import type { Table } from "./table.js";
import { copyRows, exportCsv } from "./transfer.js";

export function createHandle<T>(table: Table<T>): TableHandle<T> {
  const { viewport, selection, columns } = table;
  return {
    get scroller() {
      return viewport.scroller;
    },
    get pages() {
      return table.pages;
    },
    get selection() {
      return selection.value;
    },
    get selectedCount() {
      return selection.count;
    },
    get layout() {
      return columns.layout;
    },
    scrollToIndex: viewport.scrollToIndex,
    scrollToKey: viewport.scrollToKey,
    scrollToEnd: viewport.scrollToEnd,
    refresh: () => table.pager.refresh(),
    setSort: (sort) => table.pager.setSort(sort),
    setFilter: (filter) => table.pager.setFilter(filter),
    removeFilter: (field, op) => table.pager.removeFilter(field, op),
    clearFilters: () => table.pager.clearFilters(),
    isSelected: selection.has,
    select: (key) => selection.set(key, true),
    unselect: (key) => selection.set(key, false),
    selectAll: () => selection.setAll(true),
    unselectAll: () => selection.setAll(false),
    updateRow: (key, change, options) => table.pager.update(key, change, options),
    reloadRow: (key, load) => table.pager.reload(key, load),
    setLayout(given) {
      const layout = readLayout(given ?? NO_LAYOUT);
      if (!layout) throw new PagingError("config", "setLayout needs { unspool: 1, columns: [...] }.");
      columns.setLayout(layout);
    },
    copy: () => copyRows(table),
    exportCsv: (options) => exportCsv(table, options),
  };
}
