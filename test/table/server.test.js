import { createElement } from "react";
import { renderToString } from "react-dom/server";
import { createPager, fromArray } from "unspool";
import { parseHTML } from "unspool/dom";
import { prerender } from "unspool/prerender";
import * as forReact from "unspool/react";
import { pageHandler } from "unspool/server";
import * as forVue from "unspool/vue";
import { describe, expect, test } from "vitest";
import { createSSRApp, h } from "vue";
import { renderToString as renderVue } from "vue/server-renderer";

const items = Array.from({ length: 30 }, (_, id) => ({ id, name: `<i>${id}`, size: id * 10_000 }));
const pagerOf = () =>
  createPager({ source: fromArray(items), initial: { items: items.slice(0, 10), next: 10 } });
const texts = (html, selector) =>
  [...parseHTML(html).querySelectorAll(selector)].map((cell) => cell.textContent);

describe.each([
  ["React", async (props) => renderToString(createElement(forReact.Table, props))],
  ["Vue", (props) => renderVue(createSSRApp(() => h(forVue.Table, props)))],
])("%s", (_, render) => {
  test("a server renders the first page", async () => {
    const html = await render({ pager: pagerOf(), columns: ["name", "size"], selectable: true, paged: true });
    expect(texts(html, "[data-key]").length).toBe(10);
    expect(texts(html, '[data-key="2"] > [data-column]')).toEqual(["<i>2", "20,000"]);
  });
});

test("in Vue, a slot renders a column's cells, and attributes may be text", async () => {
  const template = `<Table :pager="pager" :columns="['name', 'size']" page-size="5" paged selectable>
  <template #cell-size="{ item, text }"><b>{{ text }} for {{ item.id }}</b></template>
</Table>`;
  const app = createSSRApp({
    components: { Table: forVue.Table },
    setup: () => ({ pager: pagerOf() }),
    template,
  });
  const html = await renderVue(app);
  expect(texts(html, "[data-key] b").slice(3)).toEqual(["30,000 for 3", "40,000 for 4"]);
  expect(texts(html, "[aria-selected=false]").length).toBe(5);
});

test.each([
  [{ pager: undefined }, "A table needs a pager"],
  [{ columns: "name" }, "an array of at most 1000 columns"],
  [{ columns: [{ header: "Name" }] }, "a field or an id in column 1"],
  [{ columns: ["name", { field: "name" }] }, 'another id for the second column "name"'],
  [{ columns: [{ id: "sum", value: () => 1, edit: true }] }, '{ set } to edit the column "sum"'],
])("%j is refused, with the cause", (props, message) => {
  expect(() => renderToString(createElement(forReact.Table, { pager: pagerOf(), ...props }))).toThrow(
    message,
  );
});

test.each([
  ['columns=" name , size"', "<i>10"],
  [`paged columns='[{"field":"name"},{"field":"size"}]'`, "<i>10"],
])(
  "<unspool-table %s> is prerendered at the URL's page, with its cell templates",
  async (attributes, first) => {
    const page = `<unspool-table src="/api" page-size="10" ${attributes}>
    <template slot="cell-size"><b>{$text} for {id}</b></template></unspool-table>`;
    const fetch = pageHandler(fromArray(items), { secret: "s".repeat(32) });
    const { html } = await prerender(page, { url: "http://localhost/?page=2", fetch });
    expect(texts(html, '[data-column="name"][role=gridcell]')[0]).toBe(first);
    expect(texts(html, "[data-key] b")).toEqual(items.slice(10, 20).map(({ id }) => `${id}0,000 for ${id}`));
  },
);
