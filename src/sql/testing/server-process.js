// One instance of an application, for the test that runs two. Its arguments are the schema and the table.
import { serve } from "@hono/node-server";
import { Kysely, PostgresDialect } from "kysely";
import pg from "pg";
import { pageHandler } from "../../server/index.ts";
import { sqlSource } from "../index.ts";

const [schema, table] = process.argv.slice(2);
const pool = new pg.Pool({ connectionString: process.env.TEST_DATABASE_URL });
const db = new Kysely({ dialect: new PostgresDialect({ pool }) }).withSchema(schema);
const source = sqlSource(db.selectFrom(table).selectAll(), { fields: ["a"] });
serve({ fetch: pageHandler(source, { secret: "shared" }), hostname: "127.0.0.1", port: 0 }, ({ port }) =>
  process.send(port),
);
process.on("disconnect", () => process.exit());
