// @vitest-environment jsdom
import { createPager, fromArray } from "unspool";
import { expect, onTestFinished, test, vi } from "vitest";
import { renderers } from "./renderers.js";

test.each(renderers)(
  "in jsdom, $name shows the first page, and selects, edits and opens its menu",
  async (renderer) => {
    const items = Array.from({ length: 100 }, (_, id) => ({ id, name: `Row ${id}` }));
    const container = document.body.appendChild(document.createElement("div"));
    const mounted = renderer.mount(container);
    onTestFinished(mounted.unmount);
    const onSave = vi.fn();
    const columns = [
      { field: "id", cell: ({ text }) => renderer.h("button", null, text) },
      { field: "name", edit: true },
    ];
    mounted.render({
      pager: createPager({ source: fromArray(items), pageSize: 10 }),
      columns,
      selectable: true,
      onSave,
    });
    const find = (selector) => vi.waitUntil(() => container.querySelector(selector), 10_000);
    const press = (key) =>
      document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));

    (await find('[data-key="3"] input')).click();
    expect(container.querySelectorAll("[data-key]").length).toBe(10);
    expect(mounted.handle().selection).toEqual({ keys: [3] });
    (await find('[data-key="3"] [data-column="name"]')).focus();
    press("x");
    await vi.waitUntil(() => document.activeElement.value === "x", 10_000);
    press("Enter");
    await vi.waitUntil(() => onSave.mock.calls.length, 10_000);
    expect(onSave.mock.calls[0][0]).toEqual({ id: 3, name: "x" });
    (await find("[aria-haspopup=menu]:not([tabindex])")).click();
    expect((await find("[role=menuitem]")).textContent).toBe("Export as CSV");
  },
);
