import { Hono } from "hono";
import { html } from "hono/html";
import { layout } from "../shell/layout.js";

const body = html`<div class="toolbar">
    <div>
      <h1>100,000,000 rows</h1>
      <p class="muted">Generated in the browser, with no height given</p>
    </div>
    <form class="controls">
      <label for="row">Go to row</label>
      <input id="row" inputmode="numeric" placeholder="50,000,000" autocomplete="off" required />
      <button>Go</button>
    </form>
  </div>
  <noscript><p class="prose">This page needs JavaScript.</p></noscript>
  <unspool-list class="fill" label="Generated rows" restore="huge" max-items="2000">
    <template>
      <div class="line">
        <b>Row {id:number}</b>
        <span class="muted">{text}</span>
      </div>
    </template>
  </unspool-list>`;

export default () =>
  new Hono().get("/huge", (c) => c.html(layout(c, { title: "100,000,000 rows", app: "huge", body })));
