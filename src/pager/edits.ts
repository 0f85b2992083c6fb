import { PagingError, toPagingError } from "../core/error.js";
import type { Key } from "../core/key.js";
import { compareValues, readField } from "../core/order.js";
import { clamp, notify, tick, type Core } from "./core.js";
import { insertRow, showRow } from "./edit-rows.js";
import { indexOf, loadedEnd, rowOf } from "./list.js";
import { applyStep, editedRow, forgetOldEdits, idOf, isSaving, type Edit, type Step } from "./overlay.js";
import type { EditResult, InsertOptions, RemoveOptions } from "./pager.js";
import { insertSorted, moveFloating } from "./sorted.js";
import { loadedRows } from "./tree.js";

const OK: EditResult = { ok: true };

type Change<T> = ((item: T) => T) | undefined;

/** Inserts, updates and removals, each shown at once and rolled back if its save fails. */
export function createEdits<T>(core: Core<T>, changed: () => void) {
  function show(id: string, edit?: Edit<T>): void {
    for (const list of [core.list, core.earlier]) if (list) showRow(list, id, edit);
  }

  /** The row's edit so far, or a blank one for a loaded row. */
  function editOf(id: string): Edit<T> | undefined {
    const edit = core.overlay.edits.get(id);
    const row = edit ? undefined : (rowOf(core.list, id) ?? rowOf(core.earlier, id));
    return row && !row.error ? { key: row.key, base: row.item!, steps: [] } : edit;
  }

  function rollBack(id: string, edit: Edit<T>, failed: Step<T>): void {
    const at = edit.steps.indexOf(failed);
    failed.confirmed = 0;
    edit.steps.splice(at, failed.inserts ? Infinity : 1);
    // The later changes were made to an item that never came to be.
    let item = failed.before;
    for (const step of edit.steps.slice(at)) {
      step.before = item;
      try {
        step.after = step.change?.(item) ?? item;
      } catch {
        step.after = item;
      }
      item = applyStep(item, step);
    }
    if (!edit.steps.length) core.overlay.edits.delete(id);
    show(id, failed.inserts ? undefined : edit);
    for (const list of [core.list, core.earlier]) if (list && !failed.change) moveFloating(list);
  }

  /** The row keeps its id under the key that the server gave it. A copy that came meanwhile goes. */
  function rekey(id: string, edit: Edit<T>, key: Key): void {
    const { overlay } = core;
    const twin = idOf(overlay, key);
    edit.key = key;
    if (twin === id) return;
    show(twin);
    overlay.edits.delete(twin);
    overlay.aliases.set(String(key), id);
  }

  function fail(cause: unknown): EditResult {
    const error = toPagingError(cause);
    notify(core.options.onError, error);
    return { ok: false, error };
  }

  async function saveStep(
    id: string,
    edit: Edit<T>,
    step: Step<T>,
    save: (item: T) => unknown,
  ): Promise<EditResult> {
    const current = () => core.overlay.edits.get(id) === edit && edit.steps.includes(step);
    let result = OK;
    try {
      const saved = (await save(step.sent)) as T;
      // `fetch` resolves even when the server refuses.
      if (globalThis.Response && saved instanceof Response && !saved.ok) throw saved;
      step.confirmed = tick();
      const key = step.change && keyOfResult(saved, step.sent);
      if (current()) {
        if (key !== undefined) {
          step.saved = saved;
          rekey(id, edit, key);
        }
        show(id, edit);
      }
    } catch (cause) {
      if (current()) rollBack(id, edit, step);
      result = fail(cause);
    }
    changed();
    return result;
  }

  /** Undefined if the save resolved to something else than an item, such as `true` or a `Response`. */
  function keyOfResult(saved: T, sent: T): Key | undefined {
    try {
      return saved != null && typeof saved === typeof sent ? core.keyOf(saved) : undefined;
    } catch {
      return undefined;
    }
  }

  /** Throws if `change` does. The caller publishes. */
  function apply(
    id: string,
    edit: Edit<T>,
    change: Change<T>,
    save: RemoveOptions<T>["save"],
    inserts?: boolean,
  ) {
    const { overlay, list } = core;
    const before = edit.steps.reduce(applyStep, edit.base);
    const after = change ? change(before) : before;
    if (change) core.keyOf(after);
    const { sort, filters } = list.query;
    const moves = [...sort, ...filters].some(({ field }) =>
      compareValues(readField(before, field), readField(after, field)),
    );
    const step = {
      moves,
      change,
      inserts,
      before,
      after,
      sent: after,
      confirmed: save ? Infinity : tick(),
    };
    // Many changes of one row, as from a stream, fold into one.
    const prior = edit.steps.at(-1);
    if (change && prior?.change && edit.steps.length > 1 && !edit.steps.some(isSaving)) {
      const { base, steps } = edit;
      const folded = { inserts: steps[0]!.inserts, moves: steps.some((step) => step.moves) };
      edit.steps = [{ ...prior, ...folded, before: base, after: before, saved: undefined }];
    }
    edit.steps.push(step);
    overlay.edits.set(id, edit);
    // To a source that counts, a row that sorts elsewhere or leaves the filter is as good as removed.
    if (!change || moves) overlay.removals.push({ step, listId: list.id, index: indexOf(list, id) });
    if (!inserts) show(id, edit);
    forgetOldEdits(overlay);
    return () => (save ? saveStep(id, edit, step, save) : OK);
  }

  /** Shows all the edits that `begin` makes at once, and only then saves them. */
  async function commit(
    begin: (saves: (() => EditResult | Promise<EditResult>)[]) => void,
  ): Promise<EditResult> {
    const saves: (() => EditResult | Promise<EditResult>)[] = [];
    try {
      begin(saves);
    } catch (cause) {
      saves.push(() => fail(cause));
    }
    changed();
    const results = await Promise.all(saves.map((save) => save()));
    return results.find(({ ok }) => !ok) ?? OK;
  }

  const editRows = (keys: () => Key[], change: Change<T>, { save }: RemoveOptions<T> = {}) =>
    commit((saves) => {
      for (const key of keys()) {
        const id = idOf(core.overlay, key);
        const edit = editOf(id);
        if (!edit)
          throw new PagingError(
            "config",
            `No loaded row has the key ${key}. Load it first, as locate() does.`,
          );
        saves.push(apply(id, edit, change, save));
      }
    });

  const keysWhere = (test: (item: T) => boolean) => () =>
    loadedRows(core.list.tree).flatMap((row) => (test(row.item!) ? [row.id] : []));

  const insert = (item: T, { at, save }: InsertOptions<T> = {}) =>
    commit((saves) => {
      const { list, overlay } = core;
      const key = core.keyOf(item);
      const id = idOf(overlay, key);
      if (list.holders.has(id)) return void saves.push(apply(id, editOf(id)!, () => item, save));
      const edit = { key, base: item, steps: [] };
      saves.push(apply(id, edit, (same) => same, save, true));
      const row = editedRow(id, edit)!;
      at ??= list.bottom ? "end" : 0;
      if (at === "sorted") insertSorted(list, row);
      else
        insertRow(list, at === "end" ? loadedEnd(list) : clamp(Math.trunc(Number(at)), list.tree.count), row);
    });

  return {
    insert,
    update: (key: Key, change: Change<T>, options?: RemoveOptions<T>) =>
      editRows(() => [key], change, options),
    remove: (key: Key, options?: RemoveOptions<T>) => editRows(() => [key], undefined, options),
    updateWhere: (test: (item: T) => boolean, change: Change<T>, options?: RemoveOptions<T>) =>
      editRows(keysWhere(test), change, options),
    removeWhere: (test: (item: T) => boolean, options?: RemoveOptions<T>) =>
      editRows(keysWhere(test), undefined, options),
  };
}
