import { describe, expect, onTestFinished, test } from "vitest";
import { cdp } from "vitest/browser";
import { until } from "../support/frames.js";
import { renderers } from "./renderers.js";
import { click, fill, people, press, served, stage } from "./stage.js";

const chips = (table) => table.all(".unspool-chip").map((chip) => chip.textContent);

async function filterBy(table, header, ...values) {
  await click(table.button(`Filter ${header}`));
  const fields = table.all("[role=dialog] :is(input,select)");
  for (const [at, value] of values.entries()) await fill(fields[at], value);
  await click(table.button("Apply"));
}

const shows = (table, ...keys) => until(() => `${table.keys()}` === `${keys}`);

describe.each(renderers)("$name", (renderer) => {
  const columns = [
    { field: "name", filter: true },
    { field: "score", filter: true },
    { field: "team", filter: true, options: [{ value: "a", label: "Ants" }, "b", "c"] },
  ];

  test("text, number range and dropdown filters add up, and show as removable chips", async () => {
    const table = await stage(renderer, { pager: served(people(200)).pager, columns });
    await click(table.button("Filter Name"));
    await press("SON 1{Enter}");
    expect(document.activeElement).toBe(table.header("name"));
    await filterBy(table, "Score", "1,000", "1060");
    await filterBy(table, "Team", "a");
    await shows(table, 102, 105);
    expect(chips(table)).toEqual(["Name: SON 1", "Score: 1000 – 1060", "Team: Ants"]);
    await click(table.button("Remove filter Team: Ants"));
    await until(() => table.count() === "7 rows");
    await click(table.button("Clear filters"));
    await until(() => table.count() === "200 rows");
  });

  test("a filter that cannot be read says why and keeps the typing, and Escape changes nothing", async () => {
    const { pager } = served(people(20));
    const table = await stage(renderer, { pager, columns });
    await filterBy(table, "Score", "1,5");
    expect(table.alert()).toBe("Enter a number, such as 1,234.5.");
    const [from, to] = table.all("[role=dialog] input");
    expect(from.value).toBe("1,5");
    await fill(from, "9");
    await fill(to, "2");
    await click(table.button("Apply"));
    expect(table.alert()).toBe("The range ends before it starts.");
    await press("{Escape}");
    expect(table.one("[role=dialog]")).toBe(null);
    expect(pager.state.query.filters).toEqual([]);
  });

  test("a date is the reader's whole day, also one of 25 hours", async () => {
    const setZone = (timezoneId) => cdp().send("Emulation.setTimezoneOverride", { timezoneId });
    await setZone("America/New_York");
    onTestFinished(() => setZone(""));
    const moments = ["03T03:59:59", "03T04:00:00", "04T04:59:59", "04T05:00:00"];
    const items = moments.map((time, id) => ({
      id,
      at: new Date(`2024-11-${time}Z`),
      day: `2024-11-0${id + 2}`,
    }));
    const dated = [
      { field: "at", filter: "date" },
      { field: "day", filter: "dateRange" },
    ];
    const table = await stage(renderer, { pager: served(items).pager, columns: dated });
    expect(table.cell(0, "day").textContent).toBe("Nov 2, 2024");
    await filterBy(table, "At", "2024-11-03");
    await shows(table, 1, 2);
    expect(chips(table)).toEqual(["At: Nov 3, 2024"]);
    table.handle.removeFilter("at");
    await filterBy(table, "Day", "2024-11-02", "2024-11-04");
    await shows(table, 0, 1, 2);
    await click(table.button("Day: Nov 2, 2024 – Nov 4, 2024"));
    expect(table.all("[role=dialog] input").map(({ value }) => value)).toEqual(["2024-11-02", "2024-11-04"]);
  });

  test("a custom filter with its own chip, defaults, and filters from code", async () => {
    const server = served(people(6));
    const filter = ({ apply }) =>
      renderer.h("button", { onClick: () => apply([{ op: "in", value: ["b", "c"] }]) }, "Not a");
    const chip = ([{ value }]) => `Teams ${value}`;
    const defaultFilters = [{ field: "team", op: "eq", value: "a" }];
    const table = await stage(renderer, {
      pager: server.pager,
      columns: [{ field: "team", filter, chip }],
      defaultFilters,
    });
    expect([table.keys(), server.requests]).toEqual([[0, 3], 1]);
    await click(table.button("Filter Team"));
    await click(table.button("Not a"));
    await shows(table, 1, 2, 4, 5);
    expect(chips(table)).toEqual(["Teams b,c"]);
    table.handle.setFilter({ field: "score", op: "gt", value: 20 });
    await shows(table, 4, 5);
    table.handle.clearFilters();
    table.handle.setSort([{ field: "id", direction: "desc" }]);
    await shows(table, 5, 4, 3, 2, 1, 0);
    await click(table.button("Table menu"));
    await click(table.button("Reset filters"));
    await shows(table, 3, 0);
  });
});
