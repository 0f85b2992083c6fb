import { describe, expect, test, vi } from "vitest";
import { userEvent } from "vitest/browser";
import { frames, until } from "../support/frames.js";
import { renderers } from "./renderers.js";
import { click, fill, people, press, served, stage } from "./stage.js";

const columns = [{ field: "name", edit: true }, { field: "score", edit: true }, "team"];

describe.each(renderers)("$name", (renderer) => {
  test("a double-click starts, Enter saves, and the cell shows that it is saving", async () => {
    let finish;
    const onSave = vi.fn(
      (item) => new Promise((resolve) => (finish = () => resolve({ ...item, team: "z" }))),
    );
    const table = await stage(renderer, { pager: served(people(5)).pager, columns, onSave });
    await userEvent.dblClick(table.cell(1, "name"));
    await press("Ada{Enter}");
    const change = { key: 1, field: "name", value: "Ada", previous: people(2)[1] };
    expect(onSave.mock.calls).toEqual([[{ ...change.previous, name: "Ada" }, change]]);
    expect([table.cell(1, "name").textContent, table.cell(1, "name").ariaBusy]).toEqual(["Ada", "true"]);
    finish();
    await until(() => table.cell(1, "team").textContent === "z" && !table.cell(1, "name").ariaBusy);
    expect(document.activeElement).toBe(table.cell(1, "name"));
  });

  test("Escape cancels, an unchanged value is not saved, typing starts, and Tab or a click saves", async () => {
    const onSave = vi.fn();
    const table = await stage(renderer, { pager: served(people(5)).pager, columns, onSave });
    await table.edit(0, "name", "Nobody{Escape}");
    await press("{Enter}{Enter}");
    expect([table.cell(0, "name").textContent, table.field(), onSave.mock.calls]).toEqual([
      "Person 0",
      null,
      [],
    ]);
    await press("Bo{Tab}42");
    await click(table.cell(3, "team"));
    expect(table.row(0).textContent).toBe("Bo42a");
    expect(onSave).toHaveBeenCalledTimes(2);
  });

  test("a refusal keeps the old value, says why, and loses no typing", async () => {
    const { pager } = served(people(5));
    const validate = async (name) => name.length < 2 && "Too short.";
    const save = vi.fn(async (item, name) => {
      if (name === "Ada") throw new Error("That name is taken.");
    });
    const table = await stage(renderer, { pager, columns: [{ field: "name", edit: true, validate, save }] });
    await table.edit(1, "name", "A{Enter}");
    expect([table.alert(), table.field().ariaInvalid, save.mock.calls]).toEqual(["Too short.", "true", []]);
    await press("da{Enter}");
    await until(() => table.alert() === "Not saved: That name is taken.");
    expect([pager.state.at(1).name, table.field().value]).toEqual(["Person 1", "Ada"]);
    await press("m{Enter}");
    await until(() => !table.field() && pager.state.at(1).name === "Adam");
  });

  test("a refused tick goes back at once, and refused typing can be given up with no keyboard", async () => {
    const { pager } = served([{ id: 0, name: "Ada", done: false }]);
    const onSave = () => Promise.reject(new Error("Locked."));
    const table = await stage(renderer, {
      pager,
      columns: [columns[0], { field: "done", edit: true }],
      onSave,
    });
    await userEvent.click(table.cell(0, "done").firstElementChild);
    await until(() => table.text().includes("Done: Not saved: Locked."));
    expect(table.cell(0, "done").firstElementChild.checked).toBe(false);
    await table.edit(0, "name", "x{Enter}");
    await click(await until(() => table.button("Cancel")));
    expect([table.field(), table.cell(0, "name").textContent, table.focused()]).toEqual([
      null,
      "Ada",
      [2, 1],
    ]);
  });

  test("a refusal that comes after the reader has moved on is shown, and takes no focus", async () => {
    let refuse;
    const onSave = () => new Promise((_, reject) => (refuse = reject));
    const table = await stage(renderer, { pager: served(people(500)).pager, columns, onSave });
    await table.edit(1, "name", "Ada{Enter}");
    await press("{Control>}{End}{/Control}");
    refuse(new Error("Read only."));
    await until(() => table.text().includes("Name: Not saved: Read only.") && table.row(499));
    expect(table.focused()).toEqual([501, 3]);
    await table.goTo(0);
    expect(table.field().value).toBe("Ada");
  });

  test("a draft outlasts scrolling, eviction and a refresh, and the editor says what changed (T2)", async () => {
    const server = served(people(2000), { maxItems: 100 });
    const table = await stage(renderer, { pager: server.pager, columns, onSave: server.put });
    await table.edit(1, "name", "Draft");
    await click(table.button("Refresh"));
    for (const index of [500, 1000, 1500]) await table.goTo(index);
    expect([table.row(1), server.pager.state.indexOf(1)]).toEqual([null, -1]);
    await table.goTo(0);
    expect([table.field().value, table.alert()]).toEqual(["Draft", undefined]);

    table.field().focus();
    server.put({ ...server.items[1], team: "z" });
    await table.handle.refresh();
    await until(() => table.alert() === "This row changed while you were editing.");
    server.put({ ...server.items[1], name: "Theirs" });
    await table.handle.refresh();
    await until(() => table.alert() === "This changed to “Theirs” while you were editing.");
    await press("{Enter}");
    expect(server.items[1]).toMatchObject({ name: "Draft", team: "z" });
  });

  test("editing the sorted column leaves the row in place until a refresh, and never shows it twice (T3)", async () => {
    const server = served(people(300), { sort: [{ field: "score", direction: "asc" }] });
    const table = await stage(renderer, { pager: server.pager, columns, onSave: server.put });
    const { top } = table.row(2).getBoundingClientRect();
    await table.edit(2, "score", "705{Enter}");
    expect(table.row(2).getBoundingClientRect().top).toBe(top);
    for (const index of [20, 40, 60, 75]) {
      table.handle.scrollToIndex(index);
      await until(() => server.pager.state.at(index + 5));
    }
    const ids = server.pager.state.items.map(({ id }) => id);
    expect(ids.slice(0, 80)).toEqual(people(80).map(({ id }) => id));
    await table.goTo(0);
    await table.handle.refresh();
    await until(() => `${table.keys().slice(0, 3)}` === "0,1,3");
  });

  test("numbers are read in the table's locale", async () => {
    const { pager } = served([{ id: 0, score: 0.5 }]);
    const table = await stage(renderer, { pager, columns: [{ field: "score", edit: true }], locale: "de" });
    await table.edit(0, "score");
    expect(table.field().value).toBe("0,5");
    await press("1.5{Enter}");
    expect(table.alert()).toBe("Enter a number, such as 1.234,5.");
    await fill(table.field(), "12.345,25");
    await press("{Enter}");
    expect([pager.state.at(0).score, table.cell(0, "score").textContent]).toEqual([12345.25, "12.345,25"]);
  });

  test("long text, dropdown, checkbox, date and custom editors give values of the column's own type", async () => {
    const at = new Date(2024, 0, 5, 13, 30);
    const { pager } = served([
      { id: 0, more: { note: "a" }, size: 1, done: false, day: "2024-01-05", at, stars: 1 },
    ]);
    const stars = ({ change, save }) => renderer.h("button", { onClick: () => (change(5), save()) }, "Five");
    const table = await stage(renderer, {
      pager,
      columns: [
        { field: "more.note", edit: "longText" },
        { field: "size", edit: true, options: [1, { value: 2, label: "Large" }] },
        ...["done", "day", "at"].map((field) => ({ field, edit: true })),
        { field: "stars", edit: stars },
      ],
    });
    await table.edit(0, "more.note", "{Shift>}{Enter}{/Shift}b");
    expect(table.field().offsetHeight).toBeGreaterThan(table.row(0).offsetHeight);
    await press("{Enter}");
    for (const [field, value] of Object.entries({ size: "2", day: "2024-02-29", at: "2024-07-01" })) {
      await table.edit(0, field);
      await fill(table.field(), value);
      await press("{Enter}");
    }
    await click(table.cell(0, "done").firstElementChild);
    await table.edit(0, "stars", "{Enter}");
    await frames();
    const changed = { more: { note: "a\nb" }, size: 2, done: true, day: "2024-02-29", stars: 5 };
    expect(pager.state.at(0)).toEqual({ id: 0, ...changed, at: new Date(2024, 6, 1, 13, 30) });
    expect(table.cell(0, "done").firstElementChild.checked).toBe(true);
  });
});
