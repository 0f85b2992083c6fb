import type { Expression, SqlBool } from "kysely";

export type Condition = Expression<SqlBool>;

/** The application's own filter operator. `value` is as the client sent it: often text, never checked. */
export type SqlOperator = (column: Expression<unknown>, value: unknown) => Condition;

export interface SqlOptions {
  /** A column that is unique in the query's rows and never NULL. It breaks ties. `"id"` by default. */
  readonly key?: string;
  /**
   * All that a client may sort or filter by: columns, selected or not, and aliases of the selection.
   * An object gives each public name its column or expression.
   */
  readonly fields?: readonly string[] | Readonly<Record<string, string | Expression<unknown>>>;
  /** The columns that a search reads, or a condition of the application's own, such as full-text. */
  readonly search?: readonly string[] | ((text: string) => Condition);
  readonly operators?: Readonly<Record<string, SqlOperator>>;
  /** `"estimated"` asks PostgreSQL's planner; SQLite has no estimate, so it counts. `"exact"` by default. */
  readonly total?: "exact" | "estimated" | "none";
  /** How long a page waits for a count, in milliseconds. 200 by default. */
  readonly totalWait?: number;
  /** Keeps cached totals and checkpoints apart where the same SQL gives each tenant different rows. */
  readonly scope?: string;
}
