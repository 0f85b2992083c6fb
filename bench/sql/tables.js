// The benchmark's tables. They are slow to build, so they are kept in the temporary folder between runs.
import { Kysely, PostgresDialect, SqliteDialect, sql } from "kysely";
import Database from "libsql";
import { mkdirSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";
import { startPostgres } from "../../scripts/with-postgres.js";

export const folder = join(tmpdir(), "unspool-bench-sql-1");

export const databases = {
  async SQLite() {
    mkdirSync(folder, { recursive: true });
    const database = new Database(join(folder, "items.sqlite"));
    database.exec("pragma cache_size = -262144");
    return { db: new Kysely({ dialect: new SqliteDialect({ database }) }), finish: "analyze", stop() {} };
  },

  async PostgreSQL() {
    const home = join(folder, "postgres");
    mkdirSync(home, { recursive: true });
    const { url, stop } = await startPostgres(home, { shared_buffers: "512MB", max_wal_size: "4GB" });
    const pool = new pg.Pool({ connectionString: url });
    return { db: new Kysely({ dialect: new PostgresDialect({ pool }) }), finish: "vacuum analyze", stop };
  },
};

/** A table whose `grade` has five values, spread evenly through it, with an ordinary index. */
export async function tableOf({ db, finish }, rows) {
  const table = `items_${rows}`;
  const run = (text) => sql.raw(text).execute(db);
  // The view comes last, so a build that was interrupted starts over.
  if (await run(`select * from ${table}_built`).catch(() => false)) return table;
  console.error(`Building ${rows.toLocaleString("en")} rows in ${folder}…`);
  await run(`drop table if exists ${table}`);
  await run(`create table ${table} (id integer primary key, grade integer, name text, amount integer)`);
  await run(`with recursive series(n) as (select 1 union all select n + 1 from series where n < ${rows})
    insert into ${table} select n, n * 3 % 5, 'Item ' || n, n % 1009 from series`);
  await run(`create index ${table}_grade on ${table} (grade, id)`);
  await run(`${finish} ${table}`);
  await run(`create view ${table}_built as select 1 as built`);
  return table;
}
