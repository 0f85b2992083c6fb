import { Hono } from "hono";
import { html } from "hono/html";
import { layout } from "../shell/layout.js";

const body = html`<div id="app">
  <noscript><p class="prose">This page needs JavaScript.</p></noscript>
</div>`;

export default () => new Hono().get("/grid", (c) => c.html(layout(c, { title: "Grid", app: "grid", body })));
