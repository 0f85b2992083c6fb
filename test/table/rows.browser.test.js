import axe from "axe-core";
import { byOffset, createPager } from "unspool";
import { es } from "unspool/table";
import { describe, expect, test, vi } from "vitest";
import { frames, until } from "../support/frames.js";
import { renderers } from "./renderers.js";
import { click, fill, people, served, stage } from "./stage.js";

const pageButtons = (table) => table.all("nav [aria-label^=Page]").map((button) => button.textContent);

describe.each(renderers)("$name", (renderer) => {
  const { h } = renderer;

  test("a pager that starts at an index shows that row below the header", async () => {
    const table = await stage(renderer, { pager: served(people(500), { start: { index: 200 } }).pager });
    const { top } = (await until(() => table.row(200))).getBoundingClientRect();
    expect(Math.abs(top - table.one("[role=row]").getBoundingClientRect().bottom)).toBeLessThan(2);
  });

  test("a million rows scroll under a sticky header, with true indexes and few in the DOM", async () => {
    const source = byOffset(({ offset, size }) => ({
      items: Array.from({ length: Math.min(size, 1e6 - offset) }, (_, at) => ({
        id: offset + at,
        name: "x",
      })),
      total: 1e6,
    }));
    const table = await stage(renderer, { pager: createPager({ source }), columns: [{ field: "name" }] });
    await table.goTo(700_000);
    expect(table.one("[role=grid]").ariaRowCount).toBe("1000001");
    expect(table.row(700_000).ariaRowIndex).toBe("700002");
    expect(table.keys().length).toBeLessThan(50);
    expect(table.count()).toBe("1,000,000 rows");
    const [head, view] = [table.header("name"), table.handle.scroller].map((of) =>
      of.getBoundingClientRect(),
    );
    expect(head.top).toBeCloseTo(view.top, 0);
  });

  test("a pager alone gives headers in words, and values by their type", async () => {
    const item = {
      id: 12345,
      cityName: "<b>Oslo</b>",
      year: 2024,
      size: 12345.5,
      born: "2024-03-05",
      big: true,
    };
    const table = await stage(renderer, { pager: served([item]).pager, columns: undefined, style: {} });
    expect(table.headers()).toEqual(["ID", "City name", "Year", "Size", "Born", "Big"]);
    const texts = table.all("[role=gridcell]").map((cell) => cell.textContent);
    expect(texts).toEqual(["12345", "<b>Oslo</b>", "2024", "12,345.5", "Mar 5, 2024", "Yes"]);
    expect(getComputedStyle(table.cell(12345, "size")).textAlign).toBe("end");
  });

  test("columns take paths, accessors, formats, labels and cells of their own", async () => {
    const { pager } = served([{ id: 1, owner: { name: "Ada" }, price: "1234.5", state: "o" }]);
    const columns = [
      { field: "owner.name" },
      { id: "twice", value: (item) => item.id * 2, format: (value) => `${value}×` },
      { field: "price", format: { style: "currency", currency: "USD" } },
      { field: "state", options: [{ value: "o", label: "Open" }] },
      { field: "id", cell: ({ item, text }) => h("a", { href: `#${item.id}` }, `No. ${text}`) },
    ];
    const table = await stage(renderer, { pager, columns });
    const texts = table.all("[role=gridcell]").map((cell) => cell.textContent);
    expect(texts).toEqual(["Ada", "2×", "$1,234.50", "Open", "No. 1"]);
  });

  test("a row that stays does not render again, and a change renders one row", async () => {
    const { pager } = served(people(200));
    const rendered = new Set();
    const cell = ({ item, text }) => (rendered.add(item.id), text);
    const columns = () => [
      { field: "name", cell },
      { field: "score", edit: true, format: { notation: "compact" } },
    ];
    const table = await stage(renderer, { pager, columns: columns(), selectable: true });
    const before = table.keys();
    rendered.clear();
    await table.set({ columns: columns() });
    table.handle.setLayout({ unspool: 1, columns: [] });
    await table.goTo(12);
    expect(before.filter((id) => rendered.has(id))).toEqual([]);

    table.cell(13, "score").focus();
    await frames(3);
    rendered.clear();
    await table.edit(14, "score", "7{Enter}");
    expect(table.cell(14, "score").textContent).toBe("7");
    expect([...rendered]).toEqual([14]);
  });

  test("a cell that throws fails its row alone", async () => {
    const onRowError = vi.fn();
    const cell = ({ item, text }) => (item.id === 2 ? item.missing.name : text);
    const table = await stage(renderer, {
      pager: served(people(5)).pager,
      columns: [{ field: "name", cell }],
      onRowError,
    });
    expect(table.row(2).textContent).toBe("Could not show this row.");
    expect(table.row(3).textContent).toBe("Person 3");
    expect(onRowError).toHaveBeenCalledWith(expect.any(TypeError), 2);
  });

  test("a failed load can be retried, and the search says when nothing matches", async () => {
    const server = Object.assign(served(people(30)), { failing: true });
    const table = await stage(renderer, { pager: server.pager, searchable: true }, { wait: false });
    await until(() => table.alert()?.includes("The server is down."));
    server.failing = false;
    await click(table.button("Retry"));
    await until(() => table.row(0));
    await fill(table.one("[type=search]"), "nobody");
    await until(() => table.text().includes("No matches"));
    await click(table.button("Clear search"));
    await until(() => table.row(0));
    expect(table.one("[type=search]").value).toBe("");
  });

  test("the refresh button, updateRow and reloadRow bring rows up to date", async () => {
    const server = served(people(5));
    const table = await stage(renderer, { pager: server.pager });
    const shows = (id, name) => until(() => table.cell(id, "name").textContent === name);
    server.put({ ...server.items[1], name: "Refreshed" });
    await click(table.button("Refresh"));
    await shows(1, "Refreshed");
    await table.handle.updateRow(2, (item) => ({ ...item, name: "Changed" }));
    await shows(2, "Changed");
    expect(await table.handle.reloadRow(2)).toEqual({ ok: true });
    await shows(2, "Person 2");
  });

  test("switching to numbered pages and back keeps the place, and the page size can be chosen", async () => {
    const table = await stage(renderer, { pager: served(people(500)).pager });
    await table.goTo(205);
    await table.set({ paged: true });
    await until(() => table.keys()[0] === 200);
    expect(table.row(200).ariaRowIndex).toBe("202");
    await fill(table.one("nav select"), "10");
    await click(table.button("Next"));
    await until(() => table.keys().length === 10 && table.keys()[0] === 210);
    expect(table.handle.pages.state.page).toBe(22);
    await table.set({ paged: false });
    await until(() => table.row(210) && table.isInView(table.row(210)));
    expect(table.one("nav")).toBe(null);
  });

  test("pages of a cursor source offer those visited and the next, and no others (T4)", async () => {
    const table = await stage(renderer, { pager: served(people(200), { cursors: true }).pager, paged: true });
    expect(pageButtons(table)).toEqual(["1", "2"]);
    expect(table.one("[role=grid]").ariaRowCount).toBe("-1");
    await click(table.button("Page 2"));
    await until(() => table.keys()[0] === 20);
    expect(pageButtons(table)).toEqual(["1", "2", "3"]);
  });

  test("deleting the only row of the last page shows the page before it (T5)", async () => {
    const server = served(people(41));
    const table = await stage(renderer, { pager: server.pager, paged: true });
    await click(table.button("Page 3"));
    await until(() => table.row(40));
    await server.pager.remove(40, { save: () => (server.items = server.items.slice(0, 40)) });
    await until(() => table.keys()[0] === 20);
    expect(pageButtons(table)).toEqual(["1", "2"]);
  });

  test("slots, and a menu with items, dividers and content of its own", async () => {
    const action = vi.fn();
    const table = await stage(renderer, {
      pager: served(people(5)).pager,
      slots: { header: () => h("p", null, "Above"), footer: () => h("p", null, "Below") },
      menu: [{ label: "Archive", action }, "divider", { content: () => h("em", null, "Version 2") }],
    });
    expect(table.text()).toMatch(/^Above[^]*Below$/);
    await click(table.button("Table menu"));
    expect(
      [...table.one("[role=menu]").children].slice(0, 3).map((item) => item.textContent || item.tagName),
    ).toEqual(["Archive", "HR", "Version 2"]);
    await click(table.button("Archive"));
    expect(action.mock.calls[0][0].selection).toEqual({ keys: [] });
    expect(table.one("[role=menu]")).toBe(null);
    expect(document.activeElement).toBe(table.button("Table menu"));
  });

  test("it speaks Spanish, takes a theme from an ancestor, and axe finds nothing", async () => {
    const columns = [{ field: "name", filter: true, edit: true }, "score"];
    const options = {
      columns,
      messages: es,
      locale: "es",
      density: "compact",
      selectable: true,
      paged: true,
    };
    const table = await stage(renderer, { pager: served(people(20_000)).pager, ...options });
    expect(table.count()).toBe("20.000 filas");
    expect(table.button("Siguiente")).toBeDefined();
    expect(table.row(0).offsetHeight).toBe(30);
    expect((await axe.run(table.container)).violations).toEqual([]);
    table.container.style.setProperty("--unspool-surface", "rgb(1, 2, 3)");
    expect(getComputedStyle(table.row(9)).backgroundColor).toBe("rgb(1, 2, 3)");
  });

  test("a table that is mounted again goes back to its saved place", async () => {
    const restore = `table-${Math.random()}`;
    const first = await stage(renderer, { pager: served(people(2000)).pager, restore });
    await first.goTo(900);
    first.unmount();
    const second = await stage(renderer, { pager: served(people(2000)).pager, restore });
    await until(() => second.row(900) && second.isInView(second.row(900)));
    expect(second.isInView(second.row(898))).toBe(false);
  });
});
