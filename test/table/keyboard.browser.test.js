import { describe, expect, test, vi } from "vitest";
import { frames, until } from "../support/frames.js";
import { renderers } from "./renderers.js";
import { people, press, served, stage } from "./stage.js";

describe.each(renderers)("$name", (renderer) => {
  const { h } = renderer;

  test("arrows, Home, End and the Page keys move through the grid and keep the cell in view", async () => {
    const table = await stage(renderer, { pager: served(people(500)).pager });
    table.button("Table menu").focus();
    for (const [keys, place] of [
      ["{Tab}", [1, 1]],
      ["{ArrowDown}{ArrowDown}{ArrowRight}", [3, 2]],
      ["{End}{ArrowRight}", [3, 3]],
      ["{PageDown}{PageDown}", [17, 3]],
      ["{Home}{PageUp}", [10, 1]],
      ["{PageUp}{PageUp}", [2, 1]],
    ]) {
      await press(keys);
      expect(table.focused()).toEqual(place);
      expect(place[0] === 1 || table.isInView(document.activeElement)).toBe(true);
    }
    await press("{ArrowUp}{Enter}");
    expect(table.header("name").ariaSort).toBe("ascending");
    expect(table.focused()).toEqual([1, 1]);
  });

  test("Ctrl+End and the keys after it work while the rows are not loaded", async () => {
    const server = served(people(100_000));
    const table = await stage(renderer, { pager: server.pager });
    table.cell(0, "name").focus();
    server.hold();
    await press("{Control>}{End}{/Control}");
    expect(table.focused()).toEqual([100_001, 3]);
    await press("{ArrowUp}{ArrowLeft}");
    server.release();
    await until(() => document.activeElement === table.cell(99_998, "score"));
    expect(table.isInView(document.activeElement)).toBe(true);
    await press("{Control>}{Home}{/Control}");
    await until(() => document.activeElement === table.cell(0, "name"));
  });

  test("the focus stays with its row through scrolling and inserts, and outlives its removal", async () => {
    const { pager } = served(people(500));
    const table = await stage(renderer, { pager });
    table.cell(3, "score").focus();
    await pager.insert({ id: -1, name: "New" });
    await table.goTo(301, 300);
    await press("{ArrowDown}");
    expect(document.activeElement).toBe(table.cell(4, "score"));
    expect(table.isInView(document.activeElement)).toBe(true);
    await pager.remove(4);
    await frames(2);
    expect(document.activeElement).toBe(table.cell(5, "score"));
  });

  test("the grid is one tab stop, and Enter uses what is in a cell", async () => {
    const [onClick, onRowActivate] = [vi.fn(), vi.fn()];
    const columns = [
      "name",
      { id: "act", cell: ({ item }) => h("button", { onClick: () => onClick(item.id) }, "Go") },
    ];
    const slots = { footer: () => h("button", null, "After") };
    const table = await stage(renderer, { pager: served(people(5)).pager, columns, slots, onRowActivate });
    table.cell(1, "name").focus();
    await press("{Enter}{ArrowRight}{Enter}{Tab}");
    expect([onRowActivate.mock.calls, onClick.mock.calls]).toEqual([[[people(2)[1]]], [[1]]]);
    expect(document.activeElement).toBe(table.button("After"));
    await press("{Shift>}{Tab}{/Shift}");
    expect(document.activeElement).toBe(table.cell(1, "act"));
    await press("{Shift>}{Tab}{/Shift}");
    expect(document.activeElement).toBe(table.button("Table menu"));
  });

  test("right to left, the arrows turn round and a cell comes out from under a pinned one", async () => {
    const columns = ["id", "name", "score", "team"].map((field) => ({ field, width: 300 }));
    columns[0].pinned = "start";
    const table = await stage(renderer, { pager: served(people(5)).pager, columns });
    table.container.dir = "rtl";
    table.cell(0, "id").focus();
    await press("{End}{ArrowRight}{ArrowRight}");
    const [pinned, cell] = ["id", "name"].map((id) => table.cell(0, id).getBoundingClientRect());
    expect(table.focused()).toEqual([2, 2]);
    expect(cell.right).toBeCloseTo(pinned.left, 0);
  });
});
