import type { Key } from "../core/key.js";
import type { Filter, Sort } from "../core/query.js";
import type { Selection } from "../core/selection.js";
import type { EditOptions, EditResult, Pager } from "../pager/pager.js";
import type { Pages } from "../pager/pages.js";
import type { Child } from "../viewport/kit.js";
import type { Kit, ListOptions, ListSlots } from "../viewport/list/options.js";
import type { ScrollHandle } from "../viewport/types.js";
import type { Column } from "./column.js";
import type { ColumnLayout } from "./layout.js";
import type { TableMessages } from "./messages.js";
import type { RowModel } from "./views/rows.js";

export type MenuItem<T, Node = unknown> =
  | { label: string; action(table: TableHandle<T>): unknown; disabled?: boolean; checked?: boolean }
  | { content(context: { close(): void }): Node }
  | "divider";

export interface CellChange<T> {
  key: Key;
  /** The column's `field`, or else its `id`. */
  field: string;
  value: unknown;
  /** The item before the change. */
  previous: T;
}

type FromList =
  | "restore"
  | "label"
  | "overscan"
  | "threshold"
  | "initialRows"
  | "onRangeChange"
  | "onRowError";

export interface TableOptions<T, Node = unknown> extends Pick<ListOptions<T>, FromList> {
  /** A pager, or numbered pages that the application made of one. */
  pager: Pager<T> | Pages<T>;
  /** By default one for each field of the first item. */
  columns?: readonly NoInfer<Column<T, Node>>[];
  /** Numbered pages, in place of one long scroll. */
  paged?: boolean;
  /** Rows on a numbered page. The pager's by default. */
  pageSize?: number;
  /** The sizes to choose from. */
  pageSizes?: readonly number[];
  /** `true` means `"many"`. */
  selectable?: boolean | "one" | "many";
  /** Shows a search box. */
  searchable?: boolean;
  /** `false` makes no column sortable but those that say so. */
  sortable?: boolean;
  /** `false` leaves out the bar with the search, the chips and the menu. */
  toolbar?: boolean;
  /** Given to a pager that has no filters and has not loaded yet. */
  defaultFilters?: readonly Filter[];
  /** Goes above the table's own items. */
  menu?: readonly MenuItem<NoInfer<T>, Node>[];
  /** Keeps the columns' widths, order, visibility and pins in `localStorage` under this name. */
  saveLayout?: string;
  density?: "compact" | "normal" | "comfortable";
  /** For showing and reading numbers and dates. By default the table's `lang`, or else the browser's. */
  locale?: string;
  messages?: Partial<TableMessages>;
  /** Stores an edited item. It may resolve to the server's item. If it throws, the edit is refused. */
  onSave?(item: NoInfer<T>, change: CellChange<NoInfer<T>>): unknown;
  /** `count` is undefined while the number of matching rows is not known. */
  onSelectionChange?(selection: Selection, count: number | undefined): void;
  onLayoutChange?(layout: ColumnLayout): void;
  /** A double-click or Enter, on a cell that cannot be edited. */
  onRowActivate?(item: NoInfer<T>): void;
}

type Notices =
  | "loading"
  | "loadingMore"
  | "empty"
  | "noMatch"
  | "offline"
  | "error"
  | "moreError"
  | "retryLimit";

export interface TableSlots<T> extends Pick<ListSlots<T>, "header" | "footer" | Notices> {
  /** In the toolbar, before its buttons. */
  tools: object;
  /** In the toolbar, while rows are selected. */
  selection: { selection: Selection; count: number | undefined; clear(): void };
}

export interface TableKit<T, Node> extends Kit<TableSlots<T>, Node> {
  /** Renders `cellsView` of the model, again only for another model, and catches what that throws. */
  row(model: RowModel<T>): Child<Node>;
  /** What the application renders. A renderer that cannot update it keeps it while `owner` is the same. */
  custom(render: unknown, context: object, owner: unknown): Child<Node>;
}

export interface ExportOptions {
  /** Only the selected rows. */
  selected?: boolean;
  /** By default the table's label, or `export`, and `.csv`. */
  fileName?: string;
  /** Takes the bytes as they come, in place of a download. */
  to?: WritableStream<Uint8Array>;
  signal?: AbortSignal;
  onProgress?(done: number, total: number | undefined): void;
}

/** No method needs `this`, and no promise rejects. */
export interface TableHandle<T = unknown> extends ScrollHandle {
  /** The numbered pages, while the table shows them. */
  readonly pages: Pages<T> | undefined;
  refresh(): Promise<void>;
  setSort(sort: readonly Sort[]): void;
  /** Replaces the filter with the same field and operator, or adds it. */
  setFilter(filter: Filter): void;
  removeFilter(field: string, op?: string): void;
  clearFilters(): void;

  readonly selection: Selection;
  /** Undefined while all rows are selected and their number is not known. */
  readonly selectedCount: number | undefined;
  isSelected(key: Key): boolean;
  select(key: Key): void;
  unselect(key: Key): void;
  /** Every row that matches the query, loaded or not. */
  selectAll(): void;
  unselectAll(): void;

  updateRow(key: Key, change: (item: T) => T, options?: EditOptions<T>): Promise<EditResult>;
  reloadRow: Pager<T>["reload"];

  readonly layout: ColumnLayout;
  /** With no argument, goes back to what the columns say. */
  setLayout(layout?: ColumnLayout): void;

  /** Puts the selected rows, or else the focused one, on the clipboard. */
  copy(): Promise<EditResult>;
  exportCsv(options?: ExportOptions): Promise<EditResult>;
}
