import { streamSSE } from "hono/streaming";
import { botMessage } from "./seed.js";

const POLL_INTERVAL = 200;
/** Milliseconds between the bots' messages. 0 keeps them quiet. */
const BOT_INTERVAL = Number(process.env.DEMO_BOT_INTERVAL ?? 4000);

/** A route that streams each new message. It reads them from the database, so any instance's are seen. */
export function liveMessages(db) {
  const messages = db.selectFrom("message").selectAll();
  let spokeAt = 0;

  // The bots only talk while someone listens, and no faster for a crowd.
  async function letBotsTalk(since) {
    const now = Date.now();
    if (!BOT_INTERVAL || now - Math.max(spokeAt, since) < BOT_INTERVAL) return;
    spokeAt = now;
    await db.insertInto("message").values(botMessage(now, now)).execute();
  }

  return async (c) => {
    const since = Date.now();
    let last = await messages.orderBy("id", "desc").limit(1).executeTakeFirstOrThrow();
    return streamSSE(c, async (stream) => {
      await stream.write("retry: 1000\n\n");
      while (!stream.aborted) {
        await letBotsTalk(since);
        for (last of await messages.where("id", ">", last.id).orderBy("id").limit(500).execute()) {
          await stream.writeSSE({ data: JSON.stringify(last) });
        }
        await stream.sleep(POLL_INTERVAL);
      }
    });
  };
}
