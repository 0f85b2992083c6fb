import type { Filter } from "../core/query.js";

export type ColumnType = "text" | "number" | "date" | "datetime" | "boolean";
export type FilterKind = "text" | "number" | "select" | "date" | "dateRange";
export type EditorKind = "text" | "longText" | "number" | "select" | "checkbox" | "date";
export type Side = "start" | "end";

export interface Choice<Value = unknown> {
  value: Value;
  label: string;
}

export interface CellContext<T, Value = unknown> {
  item: T;
  value: Value;
  /** What the cell would show by default. */
  text: string;
}

export interface EditorContext<T, Value = unknown> {
  item: T;
  /** The draft. */
  value: Value;
  change(value: Value): void;
  save(): void;
  cancel(): void;
}

export interface FilterContext {
  /** The column's filters now. */
  filters: readonly Filter[];
  /** Replaces them and closes the popover. A filter with no `field` gets the column's. */
  apply(filters: readonly (Omit<Filter, "field"> & { field?: string })[]): void;
  close(): void;
}

/** `Node` is what the renderer renders. */
export interface ColumnSettings<T, Value, Node> {
  /** By default the field's name in words. */
  header?: string;
  /** By default that of the first value seen. */
  type?: ColumnType;
  format?: Intl.NumberFormatOptions | Intl.DateTimeFormatOptions | ((value: Value, item: T) => string);
  /** The values that the column can hold, for its dropdowns and for the labels in its cells. */
  options?: readonly (Value | Choice<Value>)[];
  cell?(context: CellContext<T, Value>): Node;
  /** Numbers go to the end by default. */
  align?: Side | "center";

  /** Pixels, a fraction of the table (`0.25` or `"25%"`), or shares of the rest. `"1fr"` by default. */
  width?: number | `${number}${"px" | "%" | "fr"}`;
  /** In pixels. */
  minWidth?: number;
  hidden?: boolean;
  pinned?: Side;
  /** On by default for a column with a `field`. */
  sortable?: boolean;

  /** `true` chooses by the column's type. */
  filter?: boolean | FilterKind | ((context: FilterContext) => Node);
  /** The text of the chip for the column's filters. */
  chip?(filters: readonly Filter[]): string;

  /** `true` chooses by the column's type. */
  edit?: boolean | EditorKind | ((context: EditorContext<T, Value>) => Node);
  /** Returns why the value is refused, or nothing. */
  validate?(value: Value, item: T): string | false | null | void | PromiseLike<string | false | null | void>;
  /** Returns a copy of the item with the value in it. A column with a `field` needs none. */
  set?(item: T, value: Value): T;
  /** Stores the changed item, in place of the table's `onSave`. */
  save?(item: T, value: Value): unknown;
}

type Fields<T> = unknown extends T ? string : keyof T & string;
type ValueOf<T, Field> = Field extends keyof T ? T[Field] : unknown;

type FieldColumn<T, Node> = {
  [Field in Fields<T>]: { field: Field; id?: string; value?: undefined } & ColumnSettings<
    T,
    ValueOf<T, Field>,
    Node
  >;
}[Fields<T>];

type PathColumn<T, Node> = {
  field: `${Fields<T>}.${string}`;
  id?: string;
  value?: undefined;
} & ColumnSettings<T, unknown, Node>;

/** `id` is the name by which the source sorts and filters it. */
type ComputedColumn<T, Node> = { field?: undefined; id: string; value?(item: T): unknown } & ColumnSettings<
  T,
  unknown,
  Node
>;

/** A field's name is short for `{ field }`. Its `field` lets TypeScript tell the other kinds apart. */
export type Column<T, Node = unknown> =
  | (Fields<T> & { field?: never })
  | FieldColumn<T, Node>
  | PathColumn<T, Node>
  | ComputedColumn<T, Node>;

/** Any column, as the table reads it. */
export interface GivenColumn<T> extends ColumnSettings<T, unknown, unknown> {
  field?: string;
  id?: string;
  value?(item: T): unknown;
}
