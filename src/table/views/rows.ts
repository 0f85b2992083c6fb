import type { Child, Props } from "../../viewport/kit.js";
import { rowProps } from "../../viewport/row-props.js";
import type { LoadedRow } from "../../viewport/types.js";
import { indexOfRow } from "../../viewport/view-rows.js";
import type { TableColumn } from "../columns.js";
import type { Draft } from "../editing.js";
import type { TableKit } from "../options.js";
import type { Table } from "../table.js";
import { editorKind } from "../values.js";
import { editorView } from "./editor.js";
import { tickBox } from "./fields.js";

/** All that a row's cells are made from. It is the same object for as long as they would render the same. */
export interface RowModel<T> {
  readonly item: T;
  /** Where the row was, for the report if it throws. */
  readonly index: number;
  readonly columns: readonly TableColumn<T>[];
  readonly isSelected: boolean;
  readonly drafts: readonly Draft<T>[] | undefined;
}

export const ROW_STYLE = { display: "grid", gridTemplateColumns: "var(--_columns)" };
export const LEAD: Props = {
  key: "",
  role: "gridcell",
  tabIndex: -1,
  className: "unspool-tick",
  "aria-colindex": 1,
  "data-pinned": "start",
};

const models = /* @__PURE__ */ new WeakMap<object, unknown>();

function modelOf<T>(table: Table<T>, row: LoadedRow<T>, isSelected: boolean): RowModel<T> {
  const old = models.get(row) as RowModel<T> | undefined;
  const columns = table.columns.shown;
  const drafts = table.editing.of(row.id);
  if (old?.columns === columns && old.isSelected === isSelected && old.drafts === drafts) return old;
  const model = { item: row.item, index: indexOfRow(row), columns, isSelected, drafts };
  models.set(row, model);
  return model;
}

export function cellsView<T, Node>(table: Table<T>, kit: TableKit<T, Node>, model: RowModel<T>): Node[] {
  const { item, columns, isSelected, drafts } = model;
  const { messages, options } = table;
  const { h } = kit;
  const isEditable = columns.some(({ edit }) => edit);
  const cells = columns.map((column) => {
    const { cell, edit, header } = column;
    const draft = drafts?.find(({ columnId }) => columnId === column.id);
    const value = column.read(item);
    const text = column.text(value, item);
    let content: Child<Node> = text;
    let { props } = column;
    if (cell) content = kit.custom(cell, { item, value, text }, item);
    else if (edit && editorKind(column) === "checkbox") content = tickBox(h, header, !!value);
    if (isEditable && !edit) props = { ...props, "aria-readonly": true };
    if (!draft) return h("div", props, content);
    if (draft.isSaving || editorKind(column) === "checkbox") {
      const sign = h("span", { className: "unspool-saving", role: "img", "aria-label": messages.saving });
      return h("div", { ...props, "aria-busy": true }, content, sign);
    }
    return h("div", { ...props, "data-editing": "" }, content, editorView(table, kit, column, draft, item));
  });
  const type = options.selectable === "one" ? "radio" : undefined;
  return options.selectable
    ? [h("div", LEAD, tickBox(h, messages.selectRow, isSelected, type)), ...cells]
    : cells;
}

/** What takes the place of a row that threw, or that the source could not read. */
export const failedCell = <T, Node>({ messages }: Table<T>, { h }: TableKit<T, Node>): Node =>
  h(
    "div",
    { role: "gridcell", tabIndex: -1, "aria-colindex": 1, className: "unspool-row-error" },
    messages.rowError,
  );

export function rowViews<T, Node>(table: Table<T>, kit: TableKit<T, Node>): Node[] {
  const { view, columns, selection, total } = table;
  const { data } = view;
  const { h } = kit;
  // A list that was opened at its end knows its rows' positions only by counting back.
  const offset = data.offset ?? (data.next.status === "end" ? Math.max((total ?? 0) - data.count, 0) : 0);
  const blanks = () => [
    columns.lead ? h("div", LEAD) : null,
    columns.shown.map(({ props }) => h("div", props)),
  ];

  return view.rows.map((row) => {
    const own = rowProps(view, row);
    const isSelected = row.loaded && selection.has(row.key);
    const props = {
      key: row.id,
      role: "row",
      className: "unspool-table-row",
      ...own,
      style: own.style ? { ...ROW_STYLE, ...own.style, overflow: undefined } : ROW_STYLE,
      "aria-rowindex": offset + indexOfRow(row) + 2,
      "aria-selected": columns.lead && row.loaded ? isSelected : undefined,
      "aria-busy": (!row.loaded && !row.error) || undefined,
    };
    if (row.loaded) return h("div", props, kit.row(modelOf(table, row, isSelected)));
    return h("div", props, row.error ? failedCell(table, kit) : blanks());
  });
}
