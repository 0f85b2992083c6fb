import { lineOf, type Place } from "./place.js";
import type { LoadedRow, ViewRow } from "./types.js";

type Surroundings<T> = Pick<LoadedRow<T>, "index" | "previous" | "next">;

/** Notes which of its surroundings were read, so that a row renders again only for what it shows. */
class Loaded<T> implements LoadedRow<T> {
  readonly loaded = true;
  declare readonly id: string;
  declare readonly key: LoadedRow<T>["key"];
  declare readonly item: T;
  declare readonly saving: boolean;
  #around!: Surroundings<T>;
  #read: (keyof Surroundings<T>)[] = [];

  get index() {
    return this.#take("index");
  }

  get previous() {
    return this.#take("previous");
  }

  get next() {
    return this.#take("next");
  }

  #take<Name extends keyof Surroundings<T>>(name: Name): Surroundings<T>[Name] {
    if (!this.#read.includes(name)) this.#read.push(name);
    return this.#around[name];
  }

  peekIndex(): number {
    return this.#around.index;
  }

  /** Takes new surroundings. False if that would change what the row has rendered. */
  adopt(around: Surroundings<T>): boolean {
    if (this.#read.some((name) => around[name] !== this.#around[name])) return false;
    this.#around = around;
    return true;
  }
}

/** A row's index, without that counting as something that the row shows. */
export const indexOfRow = <T>(row: ViewRow<T>): number =>
  row instanceof Loaded ? row.peekIndex() : row.index;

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
    // An evicted row that holds the focus stays as it was.
    const row = data.rowAt(index) ?? (kept?.index === index ? kept.row : undefined);
    const id = row ? `:${row.id}` : `${index}`;
    const old = known.get(id);
    if (!row || row.error) {
      const size = isBlank(place, index) ? place.sizes.sizeOf(lineOf(place, index)) - gap : undefined;
      const isSame = old?.loaded === false && old.size === size && old.index === index;
      return isSame ? old : { loaded: false, id, index, size, error: row?.error };
    }
    const { key, item, saving = false } = row;
    const around = { index, previous: data.rowAt(index - 1)?.item, next: data.rowAt(index + 1)?.item };
    const isSame = old instanceof Loaded && old.item === item && old.key === key && old.saving === saving;
    if (isSame && old.adopt(around)) return old;
    const fresh = Object.assign(new Loaded<T>(), { id, key, item, saving });
    fresh.adopt(around);
    return fresh;
  }

  const rows: ViewRow<T>[] = [];
  if (kept && kept.index < first) rows.push(rowAt(kept.index));
  for (let index = first; index <= last; index++) rows.push(rowAt(index));
  if (kept && kept.index > last) rows.push(rowAt(kept.index));
  return rows;
}
