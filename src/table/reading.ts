import { PagingError } from "../core/error.js";
import type { Key } from "../core/key.js";
import type { Source } from "../core/source.js";
import { unspool } from "../core/unspool.js";
import { insidesOf } from "../pager/insides.js";
import type { Table } from "./table.js";
import type { Task } from "./task.js";

const PAGE_SIZE = 500;
/** How far the source's indexes may be from the list's, through edits here or there. */
const SLACK = 200;
/** The most rows in a range or on the clipboard. It is also the most keys that `unspool/sql` takes. */
const MAX_ROWS = 100_000;

export function checkSize<T>(table: Table<T>, count: number | undefined): void {
  if (count! > MAX_ROWS) throw new PagingError("config", table.messages.tooMany(table.number(MAX_ROWS)));
}

/** The query's items from the source, beside the pager, so that nothing on screen changes. */
function walk<T>({ pager }: Table<T>, { signal }: Task, index = 0): AsyncGenerator<T> {
  const { source, keyOf, state } = pager;
  let pageSize = Math.max(PAGE_SIZE, insidesOf(pager).core.list.size);
  const seeking: Source<T> = {
    async load(request) {
      if (request.position.kind !== "start") return source.load({ ...request, size: pageSize });
      const position = index ? ({ kind: "index", index } as const) : request.position;
      try {
        return await source.load({ ...request, position, size: pageSize });
      } catch {
        // A server may refuse large pages. The pager's own size is known to work.
        signal.throwIfAborted();
        pageSize = insidesOf(pager).core.list.size;
        return source.load({ ...request, position, size: pageSize });
      }
    },
  };
  return unspool(seeking, { ...state.query, key: keyOf, signal });
}

/** The items from one of two keys to the other, which the list has at about `from` and `to`. */
export async function itemsBetween<T>(table: Table<T>, ends: Key[], from: number, to: number, task: Task) {
  checkSize(table, to - from + 1);
  const { pager } = table;
  const unseen = new Set(ends.map(String));
  const items: T[] = [];
  const start = insidesOf(pager).core.list.can.index ? Math.max(from - SLACK, 0) : 0;
  // A source that counts in pages may begin a page early.
  let left = to - start + SLACK + PAGE_SIZE;
  for await (const item of walk(table, task, start)) {
    unseen.delete(`${pager.keyOf(item)}`);
    if (unseen.size < 2) task.done = items.push(item);
    if (!unseen.size) return items;
    if (--left < 0) break;
    if (left % PAGE_SIZE === 0) table.changed();
  }
  throw new PagingError("config", table.messages.rangeChanged);
}

/** The items of the query, or the selected ones, with the edits that the table shows. */
export async function* itemsOf<T>(table: Table<T>, isSelected: boolean, task: Task): AsyncGenerator<T> {
  const { selection } = table;
  const { state, keyOf } = table.pager;
  const marked = isSelected ? selection.marked() : [];
  const ids = new Set(marked.map(({ key }) => `${key}`));
  const isListed = isSelected && !selection.isAll;

  if (isListed) {
    const placed = marked.map(({ key, item }) => ({ key, item, index: state.indexOf(key) }));
    if (placed.every(({ index }) => index >= 0)) placed.sort((a, b) => a.index - b.index);
    for (const { key, index, item } of placed) {
      const known = state.at(index) ?? item;
      if (known && ids.delete(`${key}`)) yield known;
    }
    // Those that are left were selected from code, and never seen.
    if (!ids.size) return;
  }
  for await (const item of walk(table, task)) {
    const key = `${keyOf(item)}`;
    if (ids.delete(key) === isListed) yield state.at(state.indexOf(key)) ?? item;
    if (isListed && !ids.size) return;
  }
}
