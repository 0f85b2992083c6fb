import { sql, type CompiledQuery, type OperationNode } from "kysely";
import { fingerprint } from "../core/fingerprint.js";
import { isData } from "../core/is-data.js";
import { expression, flatten, select, type Database } from "./base-query.js";
import type { Column, ColumnType, Dialect } from "./dialects/dialect.js";
import { remember } from "./memory.js";
import { referenceOf, type QueryShape } from "./query-shape.js";

const UNKNOWN: ColumnType = { kind: "other", name: "" };

/** The application's query, and what its database says about it. */
export interface Schema {
  readonly database: Database;
  readonly dialect: Dialect;
  readonly shape: QueryShape;
  /** Names the database, as far as it is safe for sources to share what they know of it. */
  readonly id: string;
  /** A statement keeps the whole process waiting. */
  readonly blocking: boolean;
  column(node: OperationNode): Promise<Column>;
  /** Equal only for statements that give the same rows, whichever source built them. */
  nameOf(statement: CompiledQuery): string;
}

export async function readSchema(
  database: Database,
  dialect: Dialect,
  shape: QueryShape,
  scope: string | undefined,
): Promise<Schema> {
  const connection = await dialect.identify(database, shape.tables);
  const unshared = crypto.randomUUID();
  const id = connection.id ?? unshared;
  const baseText = database.compile(shape.node).sql;

  async function findOrigin(node: OperationNode) {
    const reference = referenceOf(node);
    if (!reference) return undefined;
    for (const table of shape.tables) {
      if (reference.table && reference.table !== table.alias) continue;
      const columns = await remember(fingerprint([id, table]), () => dialect.columnsOf(database, table));
      const declared = columns.find(({ name }) => name === reference.column);
      if (declared) return { table, ...declared };
    }
    return undefined;
  }

  async function column(node: OperationNode): Promise<Column> {
    const origin = await findOrigin(node);
    // The table's name keeps a join, or an alias in the selection, from capturing the column's.
    const value = flatten(
      database,
      origin ? sql.id(origin.table.alias, origin.name) : sql`(${expression(node)})`,
    );
    const name = fingerprint([id, baseText, database.compile(select(value)).sql]);
    const type = await remember(name, () => dialect.typeOf(database, shape.node, value, origin?.type));
    return { value, type: type ?? UNKNOWN, nullable: !origin?.required || origin.table.optional, origin };
  }

  function nameOf({ sql: text, parameters }: CompiledQuery): string {
    const perSession = connection.perSession || /current_setting/i.test(text);
    const shared = isData(parameters) && (scope !== undefined || !perSession);
    return fingerprint([shared ? id : unshared, scope, text, parameters]);
  }

  return {
    database,
    dialect,
    shape,
    id: connection.perSession ? unshared : id,
    blocking: connection.blocking,
    column,
    nameOf,
  };
}
