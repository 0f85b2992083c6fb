import { Hono } from "hono";
import { getMimeType } from "hono/utils/mime";
import { APPS, examplesPage } from "./examples-page.js";

export default ({ assets }) =>
  new Hono()
    .get("/examples", (c) => c.html(examplesPage(c)))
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
