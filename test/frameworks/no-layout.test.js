// @vitest-environment jsdom
import { byOffset, createPager } from "unspool";
import { expect, onTestFinished, test, vi } from "vitest";
import { renderers } from "../list/renderers.js";

test.each(renderers)(
  "S14: in jsdom, $name renders the first page and asks for no other",
  async (renderer) => {
    const load = vi.fn(({ offset, size }) => ({
      items: Array.from({ length: size }, (_, step) => ({ id: offset + step })),
      total: 1000,
    }));
    const container = document.body.appendChild(document.createElement("div"));
    const mounted = renderer.mount(container);
    onTestFinished(mounted.unmount);
    mounted.render({
      pager: createPager({ source: byOffset(load), pageSize: 30 }),
      restore: "rows",
      row: (h, { id }) => h("p", null, `Row ${id}`),
    });
    await vi.waitUntil(() => container.querySelector("p"), 10_000);
    expect([...container.querySelectorAll("p")].map((row) => row.textContent)).toEqual(
      Array.from({ length: 30 }, (_, id) => `Row ${id}`),
    );
    expect(load).toHaveBeenCalledTimes(1);
  },
);
