import { toPagingError } from "../core/error.js";
import { fingerprint } from "../core/fingerprint.js";
import type { Key } from "../core/key.js";
import { attempt } from "../viewport/restore/storage.js";
import type { LoadedRow } from "../viewport/types.js";
import type { TableColumn } from "./columns.js";
import type { Table } from "./table.js";
import { editorKind, fromDraft, toDraft, withField } from "./values.js";

/** What the reader has typed in a cell. It outlives the row's element, and any load. */
export interface Draft<T> {
  readonly rowId: string;
  readonly key: Key;
  readonly columnId: string;
  /** The item that the reader began from. */
  base: T;
  value: unknown;
  /** A date input holds part of a date, which it reports as none. */
  isPartial?: boolean;
  error?: string;
  isSaving?: boolean;
  /** The table's notice of its refusal, which goes when the draft does. */
  notice?: object;
}

export interface Editing<T> {
  /** A row's drafts. Another array after each change to one of them. */
  of(rowId: string): readonly Draft<T>[] | undefined;
  find(row: LoadedRow<T> | undefined, column: TableColumn<T> | undefined): Draft<T> | undefined;
  /** Opens the cell's editor, with `typed` in place of its text. False if it has none. */
  start(row: LoadedRow<T>, column: TableColumn<T>, typed?: string): boolean;
  change(draft: Draft<T>, changes: Partial<Draft<T>>): void;
  save(draft: Draft<T>): Promise<void>;
  cancel(draft: Draft<T>): void;
}

export const isSameData = (a: unknown, b: unknown): boolean =>
  a === b || !!attempt(() => fingerprint(a) === fingerprint(b));

export function createEditing<T>(table: Table<T>): Editing<T> {
  const drafts = new Map<string, Draft<T>[]>();
  const othersOf = (draft: Draft<T>) => drafts.get(draft.rowId)?.filter((other) => other !== draft) ?? [];
  const isOpen = (draft: Draft<T>) => !!drafts.get(draft.rowId)?.includes(draft);
  const itemOf = (key: Key) => table.pager.state.at(table.pager.state.indexOf(key));

  function put(rowId: string, list: Draft<T>[]): void {
    if (list.length) drafts.set(rowId, list);
    else drafts.delete(rowId);
    table.changed();
  }

  /** Throws why the draft was refused. */
  async function store(draft: Draft<T>, column: TableColumn<T>): Promise<void> {
    const { key } = draft;
    const { pager, messages } = table;
    if (draft.isPartial) throw new Error(messages.badDate);
    const item = itemOf(key) ?? draft.base;
    const old = column.read(item);
    if (isSameData(draft.value, toDraft(table, column, old))) return;
    const value = fromDraft(table, column, draft.value, old);
    let verdict = column.validate?.(value, item);
    if (typeof verdict === "object" && verdict) {
      editing.change(draft, { isSaving: true });
      verdict = await verdict;
    }
    if (verdict) throw new Error(verdict as string);

    editing.change(draft, { isSaving: true });
    if (!itemOf(key)) await pager.locate(key);
    const set = (from: T) => (column.set ? column.set(from, value) : withField(from, column.field!, value));
    const change = { key, field: column.name, value, previous: item };
    const save = (next: T) => (column.save ? column.save(next, value) : table.options.onSave?.(next, change));
    const { error } = await pager.update(key, set, { save: save as (item: T) => T });
    // The reader's own change is no news to the row's other editors.
    const now = itemOf(key);
    for (const other of now ? othersOf(draft) : []) {
      const { read } = table.columns.all.find(({ id }) => id === other.columnId) ?? column;
      if (isSameData(read(other.base), read(now!))) other.base = now!;
    }
    if (error) throw new Error(messages.notSaved(error.message));
  }

  const editing: Editing<T> = {
    of: (rowId) => drafts.get(rowId),
    find: (row, column) => row && drafts.get(row.id)?.find(({ columnId }) => columnId === column?.id),
    start(row, column, typed) {
      const kind = editorKind(column);
      if (!kind || (typed && !/text|number/i.test(kind))) return false;
      if (!editing.find(row, column)) {
        const value = toDraft(table, column, column.read(row.item));
        const draft = {
          rowId: row.id,
          key: row.key,
          columnId: column.id,
          base: row.item,
          value: typed ?? value,
        };
        put(row.id, [...othersOf(draft), draft]);
        if (kind === "checkbox") void editing.save(Object.assign(draft, { value: !value }));
      }
      table.focus.enter(!typed);
      return true;
    },
    change(draft, changes) {
      Object.assign(draft, { error: undefined }, changes);
      if (isOpen(draft)) put(draft.rowId, [...othersOf(draft), draft]);
    },
    async save(draft) {
      const column = table.columns.all.find(({ id }) => id === draft.columnId);
      if (!column || draft.isSaving || !isOpen(draft)) return;
      try {
        await store(draft, column);
        editing.cancel(draft);
      } catch (cause) {
        const error = toPagingError(cause).message;
        if (editorKind(column) === "checkbox") {
          // Nothing was typed, and a tick that stayed would pass for saved.
          editing.cancel(draft);
          return table.say(`${column.header}: ${error}`, true);
        }
        editing.change(draft, { isSaving: false, error });
        const { focus } = table;
        if (focus.isInside() && editing.find(focus.row(), focus.column()) === draft) focus.enter(false);
        // The reader has moved on, and the cell may be out of sight.
        else {
          table.say(`${column.header}: ${error}`, true);
          draft.notice = table.notice;
        }
      }
    },
    cancel(draft) {
      if (draft.notice === table.notice) table.notice = undefined;
      put(draft.rowId, othersOf(draft));
    },
  };
  return editing;
}
