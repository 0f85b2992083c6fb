import { queryFingerprint } from "../core/fingerprint.js";
import type { Key } from "../core/key.js";
import type { Selection } from "../core/selection.js";
import type { LoadedRow } from "../viewport/types.js";
import { indexOfRow } from "../viewport/view-rows.js";
import { itemsBetween } from "./reading.js";
import type { Table } from "./table.js";
import { runTask } from "./task.js";

/** The item is as it was last seen, so that a row can be copied after it was evicted or filtered out. */
export interface Marked<T> {
  key: Key;
  item?: T;
}

export interface Selecting<T> {
  /** All rows are selected, and `marked` are the exceptions. */
  readonly isAll: boolean;
  /** Every row of the query is selected, by whatever means. */
  readonly isFull: boolean;
  readonly value: Selection;
  readonly count: number | undefined;
  marked(): Marked<T>[];
  has(key: Key): boolean;
  set(key: Key, isOn: boolean): void;
  setAll(isOn: boolean): void;
  /** Flips a row, and makes it the start of the next range. */
  toggle(row: LoadedRow<T>, isOn?: boolean): void;
  /** Gives the rows from that start to this one the start's state, in place of the last such range. */
  extend(row: LoadedRow<T>): void;
  /** The row that a range starts from. */
  readonly start: Key | undefined;
  /** Follows the pager. */
  update(): void;
}

export function createSelection<T>(table: Table<T>): Selecting<T> {
  type Marks = Map<string, Marked<T>>;
  let marks: Marks = new Map();
  /** While all rows are selected, the search and the filters that they match. */
  let scope: string | undefined;
  let range: { key: Key; index: number; listId: number; isOn: boolean; base: Marks } | undefined;
  /** Marked rows that were removed. They keep their marks, in case the removal rolls back. */
  const removed = new Set<string>();
  let seen = table.pager.state;
  let present: Marked<T>[] | undefined;

  const scopeNow = () => queryFingerprint({ ...table.pager.state.query, sort: [] });
  const isOne = () => table.options.selectable === "one";
  const placeOf = (row: LoadedRow<T>) => (table.view.data.offset ?? 0) + indexOfRow(row);

  function publish(): void {
    present = undefined;
    table.changed();
    table.options.onSelectionChange?.(selection.value, selection.count);
  }

  function mark(base: Marks, rows: Marked<T>[], isOn: boolean): void {
    marks = new Map(isOn && isOne() ? [] : base);
    for (const { key, item } of rows) {
      if (isOn === !scope) marks.set(`${key}`, { key, item });
      else marks.delete(`${key}`);
    }
    publish();
  }

  const selection: Selecting<T> = {
    get isAll() {
      return !!scope;
    },
    get isFull() {
      const marked = selection.marked();
      const { state } = table.pager;
      if (scope) return !marked.length && table.total !== 0;
      return (
        !!marked.length && marked.length === table.total && marked.every(({ key }) => state.indexOf(key) >= 0)
      );
    },
    get start() {
      return range?.listId === table.pager.state.listId ? range.key : undefined;
    },
    get value() {
      if (scope) return { query: table.pager.state.query, except: [...marks.values()].map(({ key }) => key) };
      return { keys: selection.marked().map(({ key }) => key) };
    },
    get count() {
      const { length } = selection.marked();
      const { total } = table;
      return scope ? total && Math.max(total - length, 0) : length;
    },
    marked: () => (present ??= [...marks.values()].filter(({ key }) => !removed.has(`${key}`))),
    has: (key) => marks.has(`${key}`) !== !!scope,
    set(key, isOn) {
      const { state } = table.pager;
      const row = state.rowAt(state.indexOf(key));
      range = undefined;
      if (selection.has(key) !== isOn) mark(marks, [row ?? { key }], isOn);
    },
    setAll(isOn) {
      if (isOn ? isOne() : !scope && !marks.size) return;
      scope = isOn ? scopeNow() : undefined;
      range = undefined;
      removed.clear();
      mark(new Map(), [], false);
    },
    toggle(row, isOn = !selection.has(row.key)) {
      mark(marks, [row], isOn);
      range = { key: row.key, index: placeOf(row), listId: table.pager.state.listId, isOn, base: marks };
    },
    extend(row) {
      if (selection.start === undefined || isOne()) return selection.toggle(row, true);
      const mine = (range = { ...range! });
      const { state, keyOf } = table.pager;
      const found = state.indexOf(mine.key);
      const [from, to] = [found < 0 ? mine.index : found, placeOf(row)].sort((a, b) => a - b) as [
        number,
        number,
      ];
      const rows: Marked<T>[] = [];
      for (let next; from + rows.length <= to && (next = state.rowAt(from + rows.length));) rows.push(next);
      if (from + rows.length > to) return mark(mine.base, rows, mine.isOn);

      void runTask(table, to - from + 1, async (task) => {
        const items = await itemsBetween(table, [mine.key, row.key], from, to, task);
        const isWanted = range === mine && selection.start !== undefined;
        if (isWanted)
          mark(
            mine.base,
            items.map((item) => ({ key: keyOf(item), item })),
            mine.isOn,
          );
      });
    },
    update() {
      const [before, state] = [seen, (seen = table.pager.state)];
      // "All" of another query would be rows that the reader never chose.
      if (scope && scope !== scopeNow()) return selection.setAll(false);
      if (!marks.size) return;
      const { size } = removed;
      const splices = before.listId === state.listId ? state.splicesSince(before.version) : [];
      if (splices?.some((splice) => splice.edit && splice.removed)) {
        for (const id of marks.keys()) if (state.indexOf(id) < 0 && before.indexOf(id) >= 0) removed.add(id);
      }
      for (const id of removed) if (state.indexOf(id) >= 0) removed.delete(id);
      for (const row of table.view.rows) {
        const marked = row.loaded && marks.get(`${row.key}`);
        if (marked) marked.item = state.at(state.indexOf(row.key)) ?? marked.item;
      }
      if (size !== removed.size) publish();
    },
  };
  return selection;
}
