import type { Expression, SelectQueryNode } from "kysely";
import type { TextPattern } from "../../core/text-pattern.js";
import type { Database } from "../base-query.js";
import type { Condition } from "../options.js";
import type { Table } from "../query-shape.js";

export interface ColumnType {
  readonly kind: "integer" | "number" | "boolean" | "date" | "text" | "json" | "array" | "other";
  /** The database's name for it or, for a date in SQLite, the name of its written form. */
  readonly name: string;
  readonly element?: ColumnType;
  /** The database cannot sort by it. */
  readonly unordered?: boolean;
}

export interface DeclaredColumn {
  readonly name: string;
  readonly type: string;
  readonly required: boolean;
}

export interface Column {
  readonly value: Expression<unknown>;
  readonly type: ColumnType;
  readonly nullable: boolean;
  /** Set for a plain column of a table. */
  readonly origin?: { readonly table: Table; readonly name: string };
}

export interface Connection {
  /** Differs between databases, and after a change to the schema. Absent if that cannot be told. */
  readonly id?: string;
  /** The same SQL may give each session its own rows, as under row-level security. */
  readonly perSession: boolean;
  /** A statement keeps the whole process waiting. */
  readonly blocking: boolean;
}

/** All that differs between databases. */
export interface Dialect {
  /** Whether an ordinary index holds NULLs before all values. */
  readonly nullsLow: boolean;
  /** Whether `(a, b) > (?, ?)` is a single seek in an index. */
  readonly seeksRows: boolean;

  identify(database: Database, tables: readonly Table[]): Promise<Connection>;
  columnsOf(database: Database, table: Table): Promise<DeclaredColumn[]>;
  /** Undefined if only a value could tell, and there is none yet. */
  typeOf(
    database: Database,
    rows: SelectQueryNode,
    value: Expression<unknown>,
    declared?: string,
  ): Promise<ColumnType | undefined>;
  /** The plan as text, and whether the rows come in order without being sorted. */
  plan(
    database: Database,
    statement: SelectQueryNode,
  ): Promise<{ text: string; sorts: boolean; rows?: number }>;

  /** A row's mark: its sort values in one text, written by the database so that nothing is rounded. */
  mark(columns: readonly Column[]): Expression<unknown>;
  /** The values in a mark, with `null` for NULL. */
  readMark(mark: string): (string | null)[];
  bindMarked(value: string, type: ColumnType): Expression<unknown>;
  greatest(value: Expression<unknown>): Expression<unknown>;

  /** Binds text that `readValue` has accepted. */
  bind(text: string, type: ColumnType): Expression<unknown>;
  /** Whether these are all values of the type, where only the database can tell. */
  accepts(database: Database, texts: readonly string[], type: ColumnType): Promise<boolean>;
  oneOf(column: Column, texts: readonly string[]): Condition;
  /** Undefined if the column cannot hold an array. */
  hasAny(column: Column, texts: readonly string[]): Condition | undefined;
  matches(value: Expression<unknown>, pattern: TextPattern): Condition;
}
