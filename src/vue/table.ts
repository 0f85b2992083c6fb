import {
  defineComponent,
  h as createNode,
  onBeforeUnmount,
  shallowRef,
  toRaw,
  type PublicProps,
  type SetupContext,
  type VNodeChild,
} from "vue";
import type { CellContext, Column, EditorContext, FilterContext, GivenColumn } from "../table/column.js";
import type { TableHandle, TableKit, TableOptions, TableSlots } from "../table/options.js";
import { createTable, type TableConfig } from "../table/table.js";
import { cellsView, failedCell, type RowModel } from "../table/views/rows.js";
import { rootProps, tableView } from "../table/views/template.js";
import { reportRowError } from "../viewport/row-error.js";
import { declareProps, h, slotsOf } from "./kit.js";
import { Row, type RowProps } from "./row.js";
import { useController } from "./use-controller.js";

export type TableColumn<T> = Column<T, VNodeChild>;
export interface TableProps<T> extends TableOptions<T, VNodeChild> {}

export type TableSlotTypes<T> = {
  [Name in keyof TableSlots<T>]?: (context: TableSlots<T>[Name]) => unknown;
} & {
  [cell: `cell-${string}`]: (context: CellContext<T>) => unknown;
  [editor: `edit-${string}`]: (context: EditorContext<T>) => unknown;
  [filter: `filter-${string}`]: (context: FilterContext) => unknown;
};

const FLAGS = "paged searchable sortable toolbar";
const OTHERS =
  "pager columns pageSize pageSizes selectable defaultFilters menu saveLayout density locale messages restore " +
  "label ariaLabel overscan threshold initialRows onSave onSelectionChange onLayoutChange onRowActivate " +
  "onRangeChange onRowError";

function setup(props: TableProps<unknown> & { ariaLabel?: string }, { slots, attrs, expose }: SetupContext) {
  const root = shallowRef<HTMLElement>();
  let detach: (() => void) | undefined;

  function withSlots(given: unknown) {
    const column = (typeof given === "string" ? { field: given } : { ...given! }) as GivenColumn<unknown>;
    for (const part of ["cell", "edit", "filter"] as const) {
      const slot = slots[`${part}-${column.id ?? column.field}`];
      if (slot) column[part] = slot;
    }
    return column;
  }
  // In a template, `page-size="25"` is text, and a bare `selectable` is "".
  const toNumber = (value: unknown) => (value == null ? undefined : Number(value));
  const options = (): TableConfig<unknown> => ({
    ...props,
    pager: toRaw(props.pager),
    columns: props.columns?.map(withSlots) as Column<unknown>[],
    selectable: (props.selectable as unknown) === "" || props.selectable,
    pageSize: toNumber(props.pageSize),
    overscan: toNumber(props.overscan),
    initialRows: toNumber(props.initialRows),
    label: props.label ?? props.ariaLabel,
    lang: attrs.lang as string | undefined,
  });
  const [table, read] = useController(createTable<unknown>, options, (state) => {
    detach ??= table.attach(root.value!);
    table.afterCommit(state);
  });
  onBeforeUnmount(() => detach?.());
  expose(table.handle);

  const render = (model: unknown) => cellsView(table, kit, model as RowModel<unknown>) as VNodeChild;
  const host: RowProps["host"] = {
    failed: () => failedCell(table, kit),
    report: (error, index) => reportRowError(props, error, index),
  };
  const kit: TableKit<unknown, VNodeChild> = {
    h,
    slot: slotsOf(slots),
    row: (model) => createNode(Row, { row: model as never, render, host }),
    custom: (custom, context) => (custom as (context: object) => VNodeChild)(context),
  };
  return () => {
    read();
    return h("div", { ...rootProps(table), ref: root }, ...tableView(table, kit));
  };
}

/** A data table over a pager. */
export const Table = /* @__PURE__ */ defineComponent(setup, {
  name: "UnspoolTable",
  props: /* @__PURE__ */ declareProps(FLAGS, OTHERS) as never,
}) as unknown as new <T>(props: TableProps<T> & PublicProps) => TableHandle<T> & {
  $props: TableProps<T> & PublicProps;
  $slots: TableSlotTypes<T>;
};
