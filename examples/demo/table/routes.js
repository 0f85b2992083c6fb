import { Hono } from "hono";
import { html } from "hono/html";
import { sql } from "kysely";
import { citySource } from "../cities/source.js";
import { layout } from "../shell/layout.js";
import { problem } from "../shell/problem.js";
import { MAX_POPULATION, RULES } from "./rules.js";

const body = html`<div class="toolbar">
    <div>
      <h1>Table</h1>
      <p class="muted">Every city. Double-click a name or a population to edit it.</p>
    </div>
    <label class="switch needs-script">
      <input id="paged" type="checkbox" role="switch" autocomplete="off" /> Numbered pages
    </label>
  </div>
  <noscript><p class="prose">This page needs JavaScript.</p></noscript>
  <unspool-table
    class="fill needs-script"
    src="/api/cities"
    label="Cities"
    max-items="5000"
    restore="table"
    save-layout="cities"
    selectable
    searchable
  >
    <template slot="cell-id"><a href="/cities/{id}">{id}</a></template>
    <button slot="selection" id="grow" class="unspool-button">Add 1 to population</button>
    <p slot="tools" id="outcome" role="status"></p>
  </unspool-table>`;

/** A byte-order mark is dropped. Undefined if it is not JSON. */
const readJson = (c) => c.req.json().catch(() => undefined);

export default function routes({ db }) {
  const cities = citySource(db);

  async function edit(c) {
    const given = Object.entries(Object(await readJson(c)));
    if (!given.length || !given.every(([field]) => Object.hasOwn(RULES, field)))
      return problem(c, 400, "Send a JSON object with a name, a population or both.");
    const changes = {};
    for (const [field, value] of given) {
      const refusal = RULES[field](value);
      if (refusal) return problem(c, 422, refusal);
      changes[field] = field === "name" ? value.trim() : Number(value);
    }
    const id = Number(c.req.param("id"));
    const city = await db
      .updateTable("city")
      .set(changes)
      .where("id", "=", id)
      .returningAll()
      .executeTakeFirst();
    return city ? c.json(city) : problem(c, 404, `No city has the number ${id}.`);
  }

  /** One statement, however many rows the selection stands for. */
  async function grow(c) {
    try {
      const { numUpdatedRows } = await db
        .updateTable("city")
        .set({ population: sql`population + 1` })
        .where(await cities.selected(await readJson(c)))
        .where("population", "<", MAX_POPULATION)
        .executeTakeFirst();
      return c.json({ updated: Number(numUpdatedRows) });
    } catch (error) {
      if (error.kind !== "config") throw error;
      return problem(c, 400, error.message);
    }
  }

  return new Hono()
    .get("/table", (c) => c.html(layout(c, { title: "Table", app: "table", body })))
    .patch("/api/cities/:id{[0-9]{1,9}}", edit)
    .post("/api/cities/grow", grow);
}
