import { CompiledQuery, Kysely, PostgresDialect, SqliteDialect, sql } from "kysely";
import { randomBytes } from "node:crypto";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { seedMessages } from "./chat/seed.js";
import { seedCities } from "./cities/seed.js";

/** Raise this when a table changes, and the next start seeds a new database. */
const VERSION = 1;
/** The SQLite file's name, and the PostgreSQL schema's. */
const NAME = `unspool_demo_${VERSION}`;

async function sqlite(folder) {
  const { default: Database } = await import("libsql");
  mkdirSync(folder, { recursive: true });
  const database = new Database(join(folder, `${NAME}.db`));
  // Another instance may be seeding.
  database.exec("pragma busy_timeout = 120000");
  return { dialect: new SqliteDialect({ database }), begin: ["begin immediate"] };
}

async function postgres(connectionString) {
  const { default: pg } = await import("pg");
  const pool = new pg.Pool({ connectionString, connectionTimeoutMillis: 10_000 });
  // Without a listener, losing an idle connection would end the process.
  pool.on("error", (error) => console.error(`PostgreSQL: ${error.message}`));
  const onCreateConnection = (connection) =>
    connection.executeQuery(CompiledQuery.raw(`set search_path to ${NAME}`));
  return {
    dialect: new PostgresDialect({ pool, onCreateConnection }),
    begin: [
      "begin",
      `select pg_advisory_xact_lock(hashtext('${NAME}'))`,
      `create schema if not exists ${NAME}`,
    ],
  };
}

/** One transaction under a lock: an interrupted seeding leaves nothing, and two instances seed once. */
async function seedOnce(db, begin, isPostgres) {
  for (const statement of begin) await sql.raw(statement).execute(db);
  await sql`create table if not exists setting (name text primary key, value text not null)`.execute(db);
  let secret = await db.selectFrom("setting").select("value").where("name", "=", "secret").executeTakeFirst();
  if (!secret) {
    await seedCities(db, isPostgres);
    await seedMessages(db, isPostgres);
    await sql`analyze city`.execute(db);
    // It signs cursors. Kept here, it outlives a restart and is the same for every instance.
    secret = { name: "secret", value: randomBytes(32).toString("hex") };
    await db.insertInto("setting").values(secret).execute();
  }
  await sql`commit`.execute(db);
  return secret.value;
}

/** Opens PostgreSQL at DATABASE_URL, or else a SQLite file in the folder DEMO_DATA, and seeds it if it is new. */
export async function openDatabase() {
  const url = process.env.DATABASE_URL?.trim();
  const folder = process.env.DEMO_DATA || join(import.meta.dirname, "../../.cache/demo");
  if (url && !/^postgres(ql)?:\/\//i.test(url)) {
    throw new Error('DATABASE_URL must begin with "postgres://". Unset it to use SQLite.');
  }
  try {
    const { dialect, begin } = await (url ? postgres(url) : sqlite(folder));
    const db = new Kysely({ dialect });
    const secret = await db.connection().execute((connection) => seedOnce(connection, begin, Boolean(url)));
    return { db, secret };
  } catch (cause) {
    const [what, wayOut] = url
      ? ["PostgreSQL at DATABASE_URL", "Unset DATABASE_URL to use SQLite."]
      : [`the database in ${folder}`, "Delete that folder to seed a new one, or set DEMO_DATA to another."];
    throw new Error(`Could not use ${what}: ${cause.message || cause.code}. ${wayOut}`, { cause });
  }
}
