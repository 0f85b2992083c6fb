import { sql, type Expression, type SelectQueryNode } from "kysely";
import { countOf, expression, flatten, narrow, select, type Clauses, type Row } from "./base-query.js";
import type { Boundary, Keyset, Range } from "./keyset.js";
import { remember } from "./memory.js";
import type { Schema } from "./schema.js";

export interface MarkedRow {
  readonly row: Row;
  readonly mark: string;
}

/** Reads the rows of one query in one direction, a range at a time, and no further than it must. */
export class Scan {
  readonly schema: Schema;
  readonly keyset: Keyset;
  readonly #conditions: readonly Expression<unknown>[];
  readonly #mark: Expression<unknown>;

  constructor(schema: Schema, conditions: readonly Expression<unknown>[], keyset: Keyset) {
    this.schema = schema;
    this.keyset = keyset;
    this.#conditions = conditions;
    const mark = schema.dialect.mark(keyset.terms.map(({ column }) => column));
    this.#mark = flatten(schema.database, sql`${mark} as unspoolmark`);
  }

  statement(clauses: Clauses = {}): SelectQueryNode {
    return narrow(this.schema.shape.node, {
      ...clauses,
      where: [...this.#conditions, ...(clauses.where ?? [])],
    });
  }

  /** A limit of 1 makes the planner take an index even on a small table. */
  plan() {
    const { database, dialect } = this.schema;
    return dialect.plan(database, this.statement({ orderBy: this.keyset.orderBy(), limit: 1 }));
  }

  /** Whether an index gives the rows in order. */
  isIndexed(): Promise<boolean> {
    const { database, nameOf } = this.schema;
    const name = nameOf(database.compile(this.statement({ orderBy: this.keyset.orderBy() })));
    return remember(`indexed ${name}`, async () => !(await this.plan()).sorts);
  }

  /** Up to `count` rows from the boundary on. */
  async read(from: Boundary | undefined, count: number): Promise<MarkedRow[]> {
    const found: MarkedRow[] = [];
    const ranges = this.keyset.after(from);
    while (ranges.length && found.length < count) {
      const limit = count - found.length;
      const range = await this.#take(ranges, limit);
      found.push(...(await this.#rows({ where: range.where, orderBy: this.keyset.orderBy(range), limit })));
    }
    return found;
  }

  async find(condition: Expression<unknown>): Promise<MarkedRow | undefined> {
    return (await this.#rows({ where: [condition], limit: 1 }))[0];
  }

  /** The boundary `count` rows further on, or undefined if there are fewer. */
  async skip(from: Boundary | undefined, count: number): Promise<Boundary | undefined> {
    const ranges = this.keyset.after(from);
    while (ranges.length) {
      const range = await this.#take(ranges, count);
      const mark = await this.#markAt(range, this.keyset.orderBy(range), count - 1);
      if (mark !== undefined) return { mark };
      // Never all of `count`, though rows may have been added since the statement above.
      if (ranges.length) count -= await this.#count(range, count - 1);
    }
    return undefined;
  }

  /** How many rows follow the boundary, counting no further than `limit`. */
  async count(from: Boundary, limit: number): Promise<number> {
    let count = 0;
    for (const range of this.keyset.after(from)) count += await this.#count(range, limit - count);
    return count;
  }

  /** Takes the next range off the list, cut so that the database sorts fewer than `count` rows for it. */
  async #take(ranges: Range[], count: number): Promise<Range> {
    const range = ranges.shift()!;
    if (!this.keyset.needsSort(range) || !(await this.isIndexed())) return range;
    const mark = await this.#markAt(range, this.keyset.orderBy(), count - 1);
    if (mark === undefined) return range;
    const [before, rest] = this.keyset.split(range, mark);
    ranges.unshift(...rest);
    return before;
  }

  async #rows(clauses: Clauses): Promise<MarkedRow[]> {
    const { database, shape } = this.schema;
    const rows = await database.run(this.statement({ ...clauses, also: [this.#mark] }));
    return rows.map(({ unspoolmark, ...row }) => {
      for (const name of shape.hidden) delete row[name];
      return { row, mark: unspoolmark as string };
    });
  }

  async #markAt(
    { where }: Range,
    orderBy: Expression<unknown>[],
    offset: number,
  ): Promise<string | undefined> {
    const { database, dialect } = this.schema;
    // The mark is written outside, or PostgreSQL would write one for every row that it skips.
    const { terms } = this.keyset;
    const outside = terms.map(({ column }, level) => ({ ...column, value: sql.id(`unspool${level}`) }));
    const also = terms.map(({ column }, level) => sql`${column.value} as ${outside[level]!.value}`);
    const row = expression(this.statement({ also, where, orderBy, limit: 1, offset }));
    const [found] = await database.run<{ mark: string }>(
      select(sql`${dialect.mark(outside)} as mark from ${row} as found`),
    );
    return found?.mark;
  }

  async #count({ where }: Range, limit: number): Promise<number> {
    if (limit <= 0) return 0;
    // In order where an index gives it, or the planner may hope to meet the rows early in the table.
    const orderBy = (await this.isIndexed()) ? this.keyset.orderBy() : [];
    const [row] = await this.schema.database.run(countOf(this.statement({ where, orderBy, limit })));
    return Number(row!.count);
  }
}
