// The real databases that the SQL tests run on.
import { Kysely, PostgresDialect, SqliteDialect, sql } from "kysely";
import Database from "libsql";
import pg from "pg";
import { afterAll, beforeAll, describe } from "vitest";

export const sqliteDialect = () => new SqliteDialect({ database: new Database(":memory:") });

async function pgliteDialect() {
  const { PGlite } = await import("@electric-sql/pglite");
  const database = await PGlite.create();
  const client = {
    async query(text, parameters) {
      const { rows, affectedRows } = await database.query(text, parameters);
      return { rows, rowCount: affectedRows, command: text.split(" ")[0].toUpperCase() };
    },
    release() {},
  };
  return new PostgresDialect({ pool: { connect: async () => client, end: () => database.close() } });
}

/** A schema of its own on the server at TEST_DATABASE_URL, since test files run side by side. */
export async function serverDialect(schema = `test_${crypto.randomUUID().slice(0, 8)}`) {
  const pool = new pg.Pool({
    connectionString: process.env.TEST_DATABASE_URL,
    options: `-c search_path=${schema}`,
  });
  await pool.query(`create schema if not exists ${schema}`);
  const end = () => pool.query(`drop schema ${schema} cascade`).finally(() => pool.end());
  return new PostgresDialect({ pool: { connect: () => pool.connect(), end } });
}

const ENGINES = [
  { name: "SQLite", postgres: false, dialect: sqliteDialect },
  { name: "PGlite", postgres: true, dialect: pgliteDialect },
  ...(process.env.TEST_DATABASE_URL ? [{ name: "PostgreSQL", postgres: true, dialect: serverDialect }] : []),
];

/** The seeds of a property test. SQL_SEEDS=1000 runs more. */
export const seedsFor = ({ name }) =>
  Array.from({ length: Number(process.env.SQL_SEEDS ?? (name === "PGlite" ? 15 : 40)) }, (_, seed) => seed);

/** Declares each suite once for each database. PGlite is slow to start, so the suites share one. */
export function onEachDatabase(...suites) {
  describe.each(ENGINES)("on $name", ({ name, postgres, dialect }) => {
    let tables = 0;
    const engine = {
      name,
      postgres,
      /** Gives another database of this kind. */
      dialect,
      db: undefined,
      /** Every statement that has run. */
      log: [],
      run: (text) => sql.raw(text).execute(engine.db),
      /** Creates a table of a new name. `rows` is a list of SQL tuples. */
      async table(columns, rows = []) {
        const table = `t${++tables}`;
        await engine.run(`create table ${table} (${columns})`);
        if (rows.length) await engine.run(`insert into ${table} values (${rows.join("), (")})`);
        return table;
      },
      /** Creates a table with a row for each `n` from 1 to `count`. */
      async series(columns, values, count) {
        const table = await engine.table(columns);
        await engine.run(`with recursive series(n) as (select 1 union all select n + 1 from series where n < ${count})
          insert into ${table} select ${values} from series`);
        return table;
      },
    };
    beforeAll(async () => {
      engine.db = new Kysely({ dialect: await dialect(), log: ({ query }) => void engine.log.push(query) });
    });
    afterAll(() => engine.db.destroy());
    for (const suite of suites) suite(engine);
  });
}
