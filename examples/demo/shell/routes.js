import { Hono } from "hono";
import { html } from "hono/html";
import { getMimeType } from "hono/utils/mime";
import { layout } from "./layout.js";

const APPS = { html: "Plain HTML", react: "React", vue: "Vue", "tanstack-query": "React on TanStack Query" };

const index = html`<div class="prose">
  <h1>Minimal apps</h1>
  <p>Each lists the same cities in a few lines, with no style of its own.</p>
  <ul>
    ${Object.entries(APPS).map(
      ([folder, name]) =>
        html`<li><a href="/examples/${folder}/">${name}</a> <code>examples/${folder}</code></li>`,
    )}
  </ul>
</div>`;

export default ({ assets }) =>
  new Hono()
    .get("/examples", (c) => c.html(layout(c, { title: "Minimal apps", body: index })))
    .get("/favicon.ico", (c) => c.redirect("/examples/demo/shell/icon.svg"))
    .get("/examples/*", (c) => {
      const path = c.req.path.slice("/examples/".length).replace(/\/$/, "/index.html");
      if (Object.hasOwn(APPS, path)) return c.redirect(`${c.req.path}/`, 301);
      if (!assets.has(path)) return c.notFound();
      const { text, etag } = assets.get(path);
      const cache = `"${c.req.query("v")}"` === etag ? "max-age=31536000, immutable" : "no-cache";
      const headers = { etag, "cache-control": cache, "content-type": getMimeType(path) };
      return c.req.header("if-none-match") === etag ? c.body(null, 304, headers) : c.body(text, 200, headers);
    });
