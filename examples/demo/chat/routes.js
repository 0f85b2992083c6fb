import { Hono } from "hono";
import { html } from "hono/html";
import { pageHandler } from "unspool/server";
import { sqlSource } from "unspool/sql";
import { layout } from "../shell/layout.js";
import { problem } from "../shell/problem.js";
import { liveMessages } from "./live.js";

const MAX_TEXT = 2000;
const body = html`<div id="app">
  <noscript><p class="prose">This page needs JavaScript.</p></noscript>
</div>`;

async function send(c, db) {
  const { text, draftId = null } = (await c.req.json().catch(() => undefined)) ?? {};
  if (typeof text !== "string" || !text.trim() || text.length > MAX_TEXT || text.includes("\0")) {
    return problem(c, 400, `Send JSON whose "text" has 1 to ${MAX_TEXT} characters, none of them NUL.`);
  }
  if (draftId !== null && !(typeof draftId === "string" && /^[\w-]{1,64}$/.test(draftId))) {
    return problem(c, 400, '"draftId" must be up to 64 letters, digits and dashes.');
  }
  const message = await db
    .insertInto("message")
    .values({ author: "You", text: text.trim(), sentAt: new Date().toISOString(), draftId })
    // A draft that is sent again, because the reply was lost, is still one message.
    .onConflict((conflict) => conflict.column("draftId").doUpdateSet({ draftId }))
    .returningAll()
    .executeTakeFirstOrThrow();
  return c.json(message, 201);
}

export default function routes({ db, secret }) {
  const api = pageHandler(sqlSource(db.selectFrom("message").selectAll(), { key: "id" }), { secret });
  return new Hono()
    .get("/chat", (c) => c.html(layout(c, { title: "Chat", app: "chat", body })))
    .get("/api/messages", (c) => api(c.req.raw))
    .get("/api/messages/live", liveMessages(db))
    .post("/api/messages", (c) => send(c, db));
}
