// "The rows after this one" as a series of ranges, each of which is a single seek in an ordinary index.
// One condition with `or` says the same, but makes the database scan all the rows that tie.
import { sql, type Expression } from "kysely";
import type { Column, Dialect } from "./dialects/dialect.js";

/** One column of an order. The last is the key. */
export interface Term {
  readonly column: Column;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** Rows that are next to each other in the order. */
export interface Range {
  readonly where: readonly Expression<unknown>[];
  /** The terms before this one hold one value throughout the range. */
  readonly level: number;
}

/** A place between two rows: just after the marked one, or just before it if `inclusive`. */
export interface Boundary {
  readonly mark: string;
  readonly inclusive?: boolean;
}

export class Keyset {
  readonly terms: readonly Term[];
  readonly #dialect: Dialect;
  readonly #orders = new Map<number, Expression<unknown>[]>();

  constructor(terms: readonly Term[], dialect: Dialect) {
    this.terms = terms;
    this.#dialect = dialect;
  }

  reversed(): Keyset {
    const terms = this.terms.map((term) => ({
      ...term,
      descending: !term.descending,
      nullsFirst: !term.nullsFirst,
    }));
    return new Keyset(terms, this.#dialect);
  }

  /** The ranges that follow the boundary, in order. Without one, those of the whole list. */
  after(boundary?: Boundary): Range[] {
    if (!boundary) return this.#within([], 0);
    const values = this.#bind(boundary.mark);
    const ties = this.terms.map(({ column }, level) =>
      values[level] ? sql`${column.value} = ${values[level]}` : sql`${column.value} is null`,
    );
    const last = this.terms.length - 1;
    const paired =
      this.#dialect.seeksRows &&
      values[last - 1] &&
      this.terms[last - 1]!.descending === this.terms[last]!.descending;

    const ranges: Range[] = [];
    const deepest = paired ? last - 1 : last;
    for (let level = deepest; level >= 0; level--) {
      const { column, descending, nullsFirst } = this.terms[level]!;
      const tied = ties.slice(0, level);
      if (!values[level]) {
        if (nullsFirst) ranges.push({ where: [...tied, sql`${column.value} is not null`], level });
        continue;
      }
      const sign = sql.raw((descending ? "<" : ">") + (boundary.inclusive && level === deepest ? "=" : ""));
      const beyond =
        paired && level === deepest
          ? sql`(${column.value}, ${this.terms[last]!.column.value}) ${sign} (${values[level]}, ${values[last]})`
          : sql`${column.value} ${sign} ${values[level]}`;
      ranges.push({ where: [...tied, beyond], level });
      if (column.nullable && !nullsFirst) {
        ranges.push(...this.#within([...tied, sql`${column.value} is null`], level + 1));
      }
    }
    return ranges;
  }

  /** Whether an ordinary index would put the NULLs of a later column of this range in the wrong place. */
  needsSort({ level }: Range): boolean {
    return this.terms.slice(level + 1).some((term) => this.#misplacesNulls(term));
  }

  /** Cuts a range at the marked row's leading value: the rows before it, and the ranges from it on. */
  split({ where, level }: Range, mark: string): [before: Range, rest: Range[]] {
    const { column, descending } = this.terms[level]!;
    const value = this.#bind(mark)[level];
    const compared = (sign: string) => [...where, sql`${column.value} ${sql.raw(sign)} ${value}`];
    return [
      { where: compared(descending ? ">" : "<"), level },
      [...this.#within(compared("="), level + 1), { where: compared(descending ? "<" : ">"), level }],
    ];
  }

  /** The order of an ordinary index or, given a range, the true order within it. */
  orderBy(range?: Range): Expression<unknown>[] {
    const from = range?.level ?? this.terms.length;
    let order = this.#orders.get(from);
    if (!order) this.#orders.set(from, (order = this.#writeOrder(from)));
    return order;
  }

  #writeOrder(from: number): Expression<unknown>[] {
    return this.terms.map((term, level) => {
      let words = term.descending ? "desc" : "asc";
      if (level > from && this.#misplacesNulls(term)) {
        words += term.nullsFirst ? " nulls first" : " nulls last";
      }
      return sql`${term.column.value} ${sql.raw(words)}`;
    });
  }

  #misplacesNulls({ column, descending, nullsFirst }: Term): boolean {
    return column.nullable && nullsFirst !== (this.#dialect.nullsLow !== descending);
  }

  #bind(mark: string): (Expression<unknown> | null)[] {
    const dialect = this.#dialect;
    return dialect
      .readMark(mark)
      .map((value, level) =>
        value === null ? null : dialect.bindMarked(value, this.terms[level]!.column.type),
      );
  }

  /** All the rows that match `where`, which fixes the terms before `level`. */
  #within(where: Range["where"], level: number): Range[] {
    const term = this.terms[level]!;
    const whole = { where, level };
    if (!term.column.nullable || !(this.#misplacesNulls(term) || this.needsSort(whole))) return [whole];
    const nulls = this.#within([...where, sql`${term.column.value} is null`], level + 1);
    const values = { where: [...where, sql`${term.column.value} is not null`], level };
    return term.nullsFirst ? [...nulls, values] : [values, ...nulls];
  }
}
