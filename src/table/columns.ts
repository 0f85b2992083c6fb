import { PagingError } from "../core/error.js";
import { readField } from "../core/order.js";
import type { Props } from "../viewport/kit.js";
import { attempt } from "../viewport/restore/storage.js";
import type { Choice, ColumnType, GivenColumn, Side } from "./column.js";
import { formatter, toChoice, typeOf, type Language } from "./format.js";
import { inOrder, NO_LAYOUT, storeLayout, type ColumnChanges, type ColumnLayout } from "./layout.js";
import type { Table } from "./table.js";

/** A column with its defaults and the reader's changes worked in. */
export interface TableColumn<T> extends GivenColumn<T> {
  id: string;
  /** What the source calls it. */
  name: string;
  header: string;
  type: ColumnType;
  choices: Choice[] | undefined;
  /** One of its values, once one has been seen. */
  sample: unknown;
  read(item: T): unknown;
  /** With no item, as for a chip, a `format` function is passed over. */
  text(value: unknown, item?: T): string;
  /** What each of its cells carries. */
  props: Props;
}

export interface Columns<T> {
  /** In the reader's order, the hidden ones too. */
  all: TableColumn<T>[];
  /** The same array for as long as the cells would render the same. */
  shown: TableColumn<T>[];
  /** 1 if a column of checkboxes comes before the shown ones. */
  lead: number;
  layout: ColumnLayout;
  /** Follows the table's options and rows. */
  update(language: Language): void;
  /** The column at a cell's position in its row. */
  at(position: number): TableColumn<T> | undefined;
  setLayout(layout: ColumnLayout): void;
  change(id: string, changes: Omit<ColumnChanges, "id">): void;
  /** Puts a column in the place of another, and on its side. */
  move(column: TableColumn<T>, to: TableColumn<T> | undefined): void;
}

const MAX_COLUMNS = 1000;

/** Compares settings that are written inline by value, and functions by identity. */
function isAlike(a: unknown, b: unknown, depth = 6): boolean {
  if (Object.is(a, b)) return true;
  const isPlain = (value: unknown): value is Props => Array.isArray(value) || value?.constructor === Object;
  if (!depth || !isPlain(a) || !isPlain(b)) return false;
  const names = Object.keys(a);
  return (
    names.length === Object.keys(b).length && names.every((name) => isAlike(a[name], b[name], depth - 1))
  );
}

/** `countryName` and `country_name` are "Country name". */
const inWords = (name: string) =>
  name
    .replace(/(?<=\p{Ll})\p{Lu}(?=\p{Ll}|$)/gu, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/[_.]+/g, " ")
    .replace(/^./, (letter) => letter.toUpperCase())
    .replace(/\bid\b/i, "ID");

const valueOf = <T>({ value, field }: GivenColumn<T>, item: T) =>
  value ? value(item) : field && readField(item, field);

function identify<T>(columns: readonly unknown[]): (GivenColumn<T> & { id: string })[] {
  const refuse = (problem: string) => {
    throw new PagingError("config", `A table needs ${problem}.`);
  };
  if (!Array.isArray(columns) || columns.length > MAX_COLUMNS)
    refuse(`an array of at most ${MAX_COLUMNS} columns`);
  const ids = new Set<string>();
  return columns.map((given, at) => {
    const column = (typeof given === "string" ? { field: given } : { ...given! }) as GivenColumn<T>;
    const id = column.id ?? column.field ?? refuse(`a field or an id in column ${at + 1}`);
    if (ids.size === ids.add(id).size) refuse(`another id for the second column "${id}"`);
    if (column.edit && !column.field && !column.set) refuse(`{ set } to edit the column "${id}"`);
    return { ...column, id };
  });
}

export function createColumns<T>(table: Table<T>): Columns<T> {
  const samples = new Map<string, unknown>();
  let fields: string[] | undefined;
  let basis: unknown;

  function resolve(column: GivenColumn<T> & { id: string }, language: Language): TableColumn<T> {
    const { id, field, format } = column;
    const { hidden = column.hidden, pinned = column.pinned } =
      columns.layout.columns.find((changes) => changes.id === id) ?? {};
    const sample = samples.get(id);
    const type = typeOf(column, sample);
    const choices = column.options?.map(toChoice);
    const labels = choices && new Map(choices.map(({ value, label }) => [`${value}`, label]));
    const byType = formatter(column, type, language);
    const align = column.align ?? (type === "number" && !choices ? "end" : undefined);
    return {
      ...column,
      name: field ?? id,
      header: column.header ?? inWords(id),
      sortable: column.sortable ?? (!!field && table.options.sortable !== false),
      type,
      choices,
      sample,
      hidden,
      pinned: pinned || undefined,
      read: (item) => valueOf(column, item),
      text: (value, item) =>
        typeof format === "function" && item
          ? format(value, item)
          : (labels?.get(`${value}`) ?? byType(value)),
      props: { key: id, role: "gridcell", tabIndex: -1, "data-column": id, "data-align": align },
    };
  }

  function rearrange(all: TableColumn<T>[], id: string, changes: object): void {
    const known = new Map(columns.layout.columns.map((column) => [column.id, column]));
    known.set(id, { ...known.get(id), id, ...changes });
    columns.setLayout({ unspool: 1, columns: all.map(({ id }) => known.get(id) ?? { id }) });
  }

  const columns: Columns<T> = {
    all: [],
    shown: [],
    lead: 0,
    layout: NO_LAYOUT,
    update(language) {
      const { options, view } = table;
      const items = view.rows.flatMap((row) => (row.loaded ? [row.item] : []));
      if (items[0]) fields ??= Object.keys(items[0]);
      const given = identify<T>(options.columns ?? fields ?? []);
      for (const column of given) {
        for (const item of samples.has(column.id) ? [] : items) {
          const value = attempt(() => valueOf(column, item));
          if (value != null && value !== "" && !samples.has(column.id)) samples.set(column.id, value);
        }
      }
      const lead = (columns.lead = options.selectable ? 1 : 0);
      // Widths are not the cells' business, so resizing renders no row.
      const changes = columns.layout.columns.map(({ id, hidden, pinned }) => [id, hidden, pinned]);
      const next = [given, changes, language, samples.size, options.selectable, options.sortable];
      if (isAlike(basis, next)) return;
      basis = next;
      const all = inOrder(given, columns.layout).map((column) => resolve(column, language));
      // A saved layout may have hidden all the columns that are left.
      const visible = all.every(({ hidden }) => hidden) ? all : all.filter(({ hidden }) => !hidden);
      const on = (side?: Side) => visible.filter(({ pinned }) => pinned === side);
      columns.all = all;
      columns.shown = [...on("start"), ...on(), ...on("end")];
      columns.shown.forEach(({ props, pinned }, at) => {
        props["aria-colindex"] = lead + at + 1;
        props["data-pinned"] = pinned;
        if (pinned)
          props.style = { [pinned === "end" ? "insetInlineEnd" : "insetInlineStart"]: `var(--_pin${at})` };
      });
    },
    at: (position) => columns.shown[position - columns.lead],
    setLayout(layout) {
      const { saveLayout, onLayoutChange } = table.options;
      columns.layout = layout;
      if (saveLayout) storeLayout(saveLayout, layout);
      table.changed();
      onLayoutChange?.(layout);
    },
    change: (id, changes) => rearrange(columns.all, id, changes),
    move(column, to) {
      if (!to) return;
      const all = columns.all.filter(({ id }) => id !== column.id);
      const isForward = columns.shown.indexOf(column) < columns.shown.indexOf(to);
      all.splice(all.indexOf(to) + Number(isForward), 0, column);
      rearrange(all, column.id, column.pinned === to.pinned ? {} : { pinned: to.pinned ?? false });
    },
  };
  return columns;
}
