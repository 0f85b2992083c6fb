import { html } from "hono/html";
import { STATUS_CODES } from "node:http";
import { layout } from "./layout.js";

/** A failure: as RFC 9457's JSON under /api/, and as a page anywhere else. */
export function problem(c, status, detail) {
  const title = STATUS_CODES[status];
  if (c.req.path.startsWith("/api/")) {
    return c.json({ title, status, detail }, status, { "content-type": "application/problem+json" });
  }
  const body = html`<div class="prose">
    <h1>${title}</h1>
    <p>${detail}</p>
    <p><a href="/">See all cities</a></p>
  </div>`;
  return c.html(layout(c, { title, body }), status);
}
