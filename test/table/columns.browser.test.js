import { describe, expect, onTestFinished, test, vi } from "vitest";
import { userEvent } from "vitest/browser";
import { frames, until } from "../support/frames.js";
import { renderers } from "./renderers.js";
import { click, people, press, served, stage } from "./stage.js";

const KEY = "unspool:columns:people";
const widthOf = (table, id) => table.cell(0, id).offsetWidth;

describe.each(renderers)("$name", (renderer) => {
  test("a header sorts up, down and not at all, and Shift adds to the sort", async () => {
    const table = await stage(renderer, { pager: served(people(100)).pager });
    await userEvent.click(table.header("team"));
    await click(table.header("score"), { shiftKey: true });
    await click(table.header("score"), { shiftKey: true });
    await until(() => `${table.keys().slice(0, 2)}` === "99,96");
    expect([table.header("team").ariaSort, table.header("score").ariaSort]).toEqual([
      "ascending",
      "descending",
    ]);
    await click(table.header("score"));
    await until(() => table.keys()[1] === 1);
    expect(table.all("[aria-sort]")).toEqual([]);
  });

  test("widths are pixels, fractions, or shares of the rest", async () => {
    const columns = [
      { field: "id", width: 60 },
      { field: "name", width: "2fr" },
      { field: "score", width: 0.25 },
      { field: "team" },
    ];
    const table = await stage(renderer, { pager: served(people(3)).pager, columns });
    const whole = table.row(0).offsetWidth;
    const share = (whole * 0.75 - 60) / 3;
    const expected = [60, 2 * share, whole / 4, share];
    columns.forEach(({ field }, at) =>
      expect(Math.abs(widthOf(table, field) - expected[at])).toBeLessThan(1),
    );
  });

  test("dragging resizes and reorders, and sorts nothing", async () => {
    const table = await stage(renderer, { pager: served(people(3)).pager });
    const before = widthOf(table, "name");
    const resizer = table.header("name").lastElementChild;
    await userEvent.dragAndDrop(resizer, table.header("score"), { targetPosition: { x: 46, y: 10 } });
    await frames();
    expect(Math.abs(widthOf(table, "name") - before - 50)).toBeLessThanOrEqual(1);
    await userEvent.dragAndDrop(table.header("name"), table.header("team"));
    await frames();
    expect(table.headers()).toEqual(["Score", "Team", "Name"]);
    expect(table.row(0).textContent).toBe("0aPerson 0");
    expect(table.all("[aria-sort]")).toEqual([]);
  });

  test("the keyboard resizes, moves, pins and hides, and the layout is there next time", async () => {
    onTestFinished(() => localStorage.clear());
    const columns = ["id", "name", "score", "team"].map((field) => ({ field, width: 300 }));
    const onLayoutChange = vi.fn();
    const options = { columns, saveLayout: "people", onLayoutChange };
    const table = await stage(renderer, { pager: served(people(3)).pager, ...options });
    table.header("id").focus();
    await press("{Shift>}{ArrowRight}{/Shift}");
    await press("{Control>}{Shift>}{ArrowRight}{/Shift}{/Control}");
    expect(document.activeElement).toBe(table.header("id"));
    await press("{End}{Alt>}{ArrowDown}{/Alt}");
    await press("{ArrowDown}{ArrowDown}{Enter}");
    expect(document.activeElement).toBe(table.header("team"));
    await press("{End}{Alt>}{ArrowDown}{/Alt}");
    await press("{End}{Enter}");
    expect(table.headers()).toEqual(["Team", "Name", "ID"]);
    expect(table.focused()).toEqual([1, 3]);
    expect(onLayoutChange).toHaveBeenLastCalledWith(JSON.parse(localStorage.getItem(KEY)));
    table.unmount();

    const again = await stage(renderer, { pager: served(people(3)).pager, ...options });
    expect(again.headers()).toEqual(["Team", "Name", "ID"]);
    expect(widthOf(again, "id")).toBe(316);
    const { left } = again.cell(0, "team").getBoundingClientRect();
    again.handle.scroller.scrollLeft = 150;
    expect(again.handle.scroller.scrollLeft).toBe(150);
    expect(again.cell(0, "team").getBoundingClientRect().left).toBe(left);
    await click(again.button("Table menu"));
    await click(again.button("Reset columns"));
    expect(again.headers()).toEqual(["ID", "Name", "Score", "Team"]);
  });

  test.each([
    [
      '{"unspool":1,"columns":[{"id":"team","width":90},{"id":"gone"},{"id":"name","hidden":true}]}',
      ["Team", "Score"],
    ],
    ['{"unspool":2,"columns":[{"id":"name","hidden":true}]}', ["Name", "Score", "Team"]],
    ['{"unspool":1,"col', ["Name", "Score", "Team"]],
  ])("the saved layout %s gives %s", async (saved, headers) => {
    onTestFinished(() => localStorage.clear());
    localStorage.setItem(KEY, saved);
    const table = await stage(renderer, { pager: served(people(3)).pager, saveLayout: "people" });
    expect(table.headers()).toEqual(headers);
  });
});
