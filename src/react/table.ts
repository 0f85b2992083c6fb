import {
  createElement,
  forwardRef,
  useImperativeHandle,
  useRef,
  useState,
  type ReactNode,
  type Ref,
} from "react";
import type { Column } from "../table/column.js";
import type { TableHandle, TableKit, TableOptions, TableSlots } from "../table/options.js";
import { createTable } from "../table/table.js";
import { cellsView, failedCell, type RowModel } from "../table/views/rows.js";
import { rootProps, tableView } from "../table/views/template.js";
import { h, mergeProps, slotsOf, type ElementProps, type Slots } from "./kit.js";
import { Row } from "./row.js";
import { useCommitEffect, useController } from "./use-controller.js";

export type TableColumn<T> = Column<T, ReactNode>;

export interface TableProps<T>
  extends TableOptions<T, ReactNode>, Omit<ElementProps, "tabIndex" | "onScroll"> {
  slots?: Slots<TableSlots<T>>;
  "aria-label"?: string;
  ref?: Ref<TableHandle<T>>;
}

/** A component of its own, so that hooks work in the application's cells, editors and filters. */
const Custom = ({ render, context }: { render: unknown; context: object }) =>
  (render as (context: object) => ReactNode)(context);

function TableWithRef<T>(props: TableProps<T>, ref: Ref<TableHandle<T>>): ReactNode {
  const table = useController(createTable<T>, { label: props["aria-label"], ...props });
  const { state } = table;
  const root = useRef<HTMLDivElement>(null);
  const [kit] = useState(() => {
    const render = (_: T, model: unknown) => cellsView(table, made, model as RowModel<T>);
    const host = {
      failed: () => failedCell(table, made),
      report: (error: unknown, index: number) => table.options.onRowError?.(error, index),
    };
    const made: TableKit<T, ReactNode> = {
      h,
      slot: (name, context) => slotsOf((table.options as TableProps<T>).slots)(name, context),
      row: (model) => createElement(Row<T>, { row: model as never, render, host }),
      custom: (render, context) => createElement(Custom, { render, context }),
    };
    return made;
  });

  useImperativeHandle(ref, () => table.handle, [table]);
  useCommitEffect(() => table.attach(root.current!), [table]);
  useCommitEffect(() => table.afterCommit(state));
  return h("div", { ...mergeProps(rootProps(table), props), ref: root }, ...tableView(table, kit));
}

/** A data table over a pager. */
export const Table = /* @__PURE__ */ forwardRef(TableWithRef as never) as <T>(
  props: TableProps<T>,
) => ReactNode;
