import { filler, scatter } from "../filler.js";
import { insertRows } from "../insert-rows.js";

const HISTORY = 20_000;
const MINUTES_APART = 20;

export const botMessage = (seed, time) => ({
  author: `Bot ${(scatter(seed + 7) % 6) + 1}`,
  text: filler(seed, 40),
  sentAt: new Date(time).toISOString(),
});

export async function seedMessages(db, isPostgres) {
  const required = (column) => column.notNull();
  await db.schema
    .createTable("message")
    .addColumn("id", isPostgres ? "serial" : "integer", (column) => column.primaryKey().notNull())
    .addColumn("author", "text", required)
    .addColumn("text", "text", required)
    .addColumn("sentAt", "text", required)
    // The sender's own key for it, by which a browser knows the echo of its message.
    .addColumn("draftId", "text", (column) => column.unique())
    .execute();

  const now = Date.now();
  const history = Array.from({ length: HISTORY }, (_, at) =>
    botMessage(at + 1, now - (HISTORY - at) * MINUTES_APART * 60_000),
  );
  await insertRows(db, "message", history, "messages");
}
