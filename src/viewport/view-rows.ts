import type { RowsState } from "../pager/rows.js";
import { lineOf, type Place } from "./place.js";
import type { LoadedRow, ViewRow } from "./types.js";

/** Notes whether the neighbours were read, so that only rows that show them render again when they change. */
class Loaded<T> implements LoadedRow<T> {
  readonly loaded = true;
  declare readonly id: string;
  declare readonly index: number;
  declare readonly key: LoadedRow<T>["key"];
  declare readonly item: T;
  declare readonly saving: boolean;
  #previous: T | undefined;
  #next: T | undefined;
  #wereRead = false;

  get previous() {
    this.#wereRead = true;
    return this.#previous;
  }

  get next() {
    this.#wereRead = true;
    return this.#next;
  }

  /** Takes the neighbours from `data`. False if that would change what the row has rendered. */
  adopt(data: RowsState<T>): boolean {
    const previous = data.rowAt(this.index - 1)?.item;
    const next = data.rowAt(this.index + 1)?.item;
    if (this.#wereRead) return previous === this.#previous && next === this.#next;
    this.#previous = previous;
    this.#next = next;
    return true;
  }
}

/** Whether the line of this index holds only skeletons. Such a line is given its size, and not measured. */
export function isBlank({ data, columns }: Place<unknown>, index: number): boolean {
  const start = index - (index % columns);
  return !data.rowAt(start) && !data.rowAt(index) && !data.rowAt(start + columns - 1);
}

/** The rows to render, reusing the objects of `earlier` wherever they would render the same. */
export function viewRows<T>(place: Place<T>, earlier: readonly ViewRow<T>[], gap: number): ViewRow<T>[] {
  const { data, first, last, kept } = place;
  const known = new Map(earlier.map((row) => [row.id, row]));

  function rowAt(index: number): ViewRow<T> {
    const row = data.rowAt(index);
    // An evicted row that holds the focus stays as it was.
    const evicted = !row && kept?.index === index && known.get(`:${kept.id}`);
    if (evicted) return Object.assign(evicted, { index });
    const id = row ? `:${row.id}` : `${index}`;
    const old = known.get(id);
    if (!row || row.error) {
      const size = isBlank(place, index) ? place.sizes.sizeOf(lineOf(place, index)) - gap : undefined;
      const isSame = old?.loaded === false && old.size === size && old.index === index;
      return isSame ? old : { loaded: false, id, index, size, error: row?.error };
    }
    const { key, item, saving = false } = row;
    const isSame = old instanceof Loaded && old.item === item && old.index === index && old.key === key;
    if (isSame && old.saving === saving && old.adopt(data)) return old;
    const fresh = Object.assign(new Loaded<T>(), { id, index, key, item, saving });
    fresh.adopt(data);
    return fresh;
  }

  const rows: ViewRow<T>[] = [];
  if (kept && kept.index < first) rows.push(rowAt(kept.index));
  for (let index = first; index <= last; index++) rows.push(rowAt(index));
  if (kept && kept.index > last) rows.push(rowAt(kept.index));
  return rows;
}
