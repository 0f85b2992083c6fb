import { unspool, fromArray } from "unspool";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { userEvent } from "vitest/browser";
import { frames, until } from "../support/frames.js";
import { renderers } from "./renderers.js";
import { click, people, press, served, stage } from "./stage.js";

const headerBox = (table) => table.one("[role=columnheader] input");
const selected = (table) => table.all("[aria-selected=true]").map(({ dataset }) => Number(dataset.key));

function watchClipboard() {
  const spy = vi.spyOn(navigator.clipboard, "writeText").mockResolvedValue();
  onTestFinished(() => spy.mockRestore());
  return () => spy.mock.lastCall?.[0];
}

function sink() {
  const chunks = [];
  const out = { chunks, text: () => new Blob(chunks).text() };
  out.to = new WritableStream({
    write: (chunk) => void chunks.push(chunk),
    abort: () => (out.aborted = true),
  });
  return out;
}

describe.each(renderers)("$name", (renderer) => {
  test("all of 40,000 filtered rows less two is a query and two keys (T1)", async () => {
    const server = served(people(120_000), { filters: [{ field: "team", op: "eq", value: "a" }] });
    const onSelectionChange = vi.fn();
    const table = await stage(renderer, { pager: server.pager, selectable: true, onSelectionChange });
    const { requests } = server;
    await userEvent.click(headerBox(table));
    expect([headerBox(table).checked, table.box(3).checked]).toEqual([true, true]);
    await userEvent.click(table.box(3));
    await click(table.box(9));
    const { query, except } = table.handle.selection;
    expect([query.filters, except]).toEqual([[{ field: "team", op: "eq", value: "a" }], [3, 9]]);
    expect(onSelectionChange).toHaveBeenLastCalledWith({ query, except }, 39_998);
    expect([table.count(), headerBox(table).indeterminate]).toEqual(["39,998 selected", true]);
    expect([table.box(3).checked, table.box(6).checked, server.requests]).toEqual([false, true, requests]);
    let matching = 0;
    for await (const { id } of unspool(fromArray(server.items), { ...query, pageSize: 10_000 }))
      matching += !except.includes(id);
    expect(matching).toBe(39_998);

    table.handle.setSort([{ field: "id", direction: "desc" }]);
    await until(() => table.row(119_997) && table.count() === "39,998 selected");
    table.handle.clearFilters();
    expect(table.handle.selection).toEqual({ keys: [] });
  });

  test("Shift selects a range, by pointer and by keys, and a range can shrink", async () => {
    const table = await stage(renderer, { pager: served(people(100)).pager, selectable: true });
    await click(table.box(0));
    await click(table.box(2));
    await userEvent.click(table.box(5), { modifiers: ["Shift"] });
    expect(selected(table)).toEqual([0, 2, 3, 4, 5]);
    await press("{Shift>}{ArrowUp}{ArrowUp}{/Shift}");
    expect(selected(table)).toEqual([0, 2, 3]);
    await press("{ArrowDown}{ArrowDown} ");
    expect(table.handle.selection).toEqual({ keys: [0, 2, 3, 5] });
    await press("{Control>}a{/Control}");
    expect(table.handle.selectedCount).toBe(100);
  });

  test("a range reaches across rows that were never loaded", async () => {
    const table = await stage(renderer, { pager: served(people(5000)).pager, selectable: true });
    await table.goTo(3000);
    await click(table.box(3001));
    await table.goTo(1000);
    await click(table.box(1002), { shiftKey: true });
    await until(() => table.count() === "2,000 selected");
    expect(table.handle.selection.keys.toSorted()).toEqual(
      people(3002)
        .slice(1002)
        .map(({ id }) => id),
    );
  });

  test("selecting from code, one row at a time, and a removed row that comes back", async () => {
    const { pager } = served(people(5));
    const slots = { selection: ({ count }) => renderer.h("b", null, `Delete ${count}`) };
    const table = await stage(renderer, { pager, selectable: true, slots });
    const { select, unselect, selectAll, unselectAll, isSelected } = table.handle;
    selectAll();
    unselect("1");
    expect([table.handle.selection.except, isSelected(1), isSelected(2)]).toEqual([[1], false, true]);
    unselectAll();
    [1, 2].forEach(select);
    await until(() => table.text().includes("Delete 2"));
    let refuse;
    const removal = pager.remove(2, { save: () => new Promise((_, reject) => (refuse = reject)) });
    expect(table.handle.selection).toEqual({ keys: [1] });
    refuse(new Error("No."));
    await removal;
    expect(table.handle.selection).toEqual({ keys: [1, 2] });

    await table.set({ selectable: "one" });
    await click(table.cell(3, "name"));
    await click(table.box(4), { shiftKey: true });
    expect([selected(table), table.box(3).checked, headerBox(table)]).toEqual([[4], false, null]);
  });

  test("copied and exported formulas stay text, and numbers stay numbers (T6)", async () => {
    const names = ["=1+1", "+34 600", "-2", "@home", " =A1", 'a,"b"\tc\nd'];
    const items = names.map((name, id) => ({ id, name, score: -1234.5 }));
    const clipboard = watchClipboard();
    const options = { columns: ["name", "score"], selectable: true, locale: "de" };
    const table = await stage(renderer, { pager: served(items).pager, ...options });
    const fields = ["'=1+1", "'+34 600", "'-2", "'@home", "' =A1", '"a,""b""\tc\nd"'];
    table.cell(1, "name").focus();
    await press("{Control>}c{/Control}");
    expect(clipboard()).toBe("'+34 600\t-1234,5");
    table.handle.selectAll();
    await table.handle.copy();
    expect(clipboard()).toBe(fields.map((field) => `${field}\t-1234,5`).join("\n"));
    const out = sink();
    await table.handle.exportCsv({ to: out.to });
    expect(Array.from(out.chunks[0].slice(0, 3))).toEqual([0xef, 0xbb, 0xbf]);
    expect(await out.text()).toBe(`Name,Score\r\n${fields.map((field) => `${field},-1234.5\r\n`).join("")}`);
  });

  test("an export falls back to the pager's page size where the server refuses a larger one", async () => {
    const array = fromArray(people(50));
    const load = (request) =>
      request.size > 20 ? Promise.reject(new Error("Too many.")) : array.load(request);
    const table = await stage(renderer, { pager: served([], { source: { load } }).pager, columns: ["id"] });
    const out = sink();
    await table.handle.exportCsv({ to: out.to });
    expect((await out.text()).trim().split("\r\n").length).toBe(51);
  });

  test("an export streams the query or the selection with progress, and can be cancelled", async () => {
    const server = served(people(1200), { sort: [{ field: "id", direction: "desc" }] });
    const table = await stage(renderer, { pager: server.pager, columns: ["id"], selectable: true });
    const exported = async (options) => {
      const out = sink();
      expect(await table.handle.exportCsv({ to: out.to, ...options })).toEqual({ ok: true });
      return (await out.text()).trim().split("\r\n").slice(1).map(Number);
    };
    const onProgress = vi.fn();
    expect(await exported({ onProgress })).toEqual(server.items.map(({ id }) => id).reverse());
    expect(onProgress.mock.calls.map(String)).toEqual(["500,1200", "1000,1200", "1200,1200"]);
    [1198, 7].forEach(table.handle.select);
    expect(await exported({ selected: true })).toEqual([1198, 7]);
    table.handle.selectAll();
    table.handle.unselect(1198);
    const most = await exported({ selected: true });
    expect([most.length, most.includes(1198)]).toEqual([1199, false]);

    const out = sink();
    const result = table.handle.exportCsv({ to: out.to, onProgress: server.hold });
    await until(() => table.one("progress")?.value === 500);
    await click(table.button("Cancel"));
    server.release();
    expect((await result).error.kind).toBe("cancelled");
    await frames();
    expect([out.chunks.length, out.aborted, table.one("progress")]).toEqual([1, true, null]);
  });
});
