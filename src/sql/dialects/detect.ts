import { sql } from "kysely";
import { PagingError } from "../../core/error.js";
import { select, type Database } from "../base-query.js";
import type { Dialect } from "./dialect.js";
import { postgres } from "./postgres.js";
import { sqlite } from "./sqlite.js";

/** Tells the dialect by how it writes a name and a parameter, which holds for any driver. */
export function detectDialect(database: Database): Dialect {
  const written = database.compile(select(sql`${sql.id("a")} ${0}`)).sql;
  if (written.endsWith('"a" $1')) return postgres;
  if (/"a" \?1?$/.test(written)) return sqlite;
  let name = `the dialect that writes ${written}`;
  if (written.includes("`")) name = "MySQL";
  else if (written.includes("@")) name = "Microsoft SQL Server (MSSQL)";
  throw new PagingError(
    "config",
    `sqlSource supports SQLite and PostgreSQL, not ${name}. Page this query with byOffset or byCursor.`,
  );
}
