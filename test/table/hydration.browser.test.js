import { createElement } from "react";
import { hydrateRoot } from "react-dom/client";
import { renderToString } from "react-dom/server";
import { createPager, fromArray } from "unspool";
import * as forReact from "unspool/react";
import * as forVue from "unspool/vue";
import { expect, onTestFinished, test, vi } from "vitest";
import { createSSRApp, h } from "vue";
import { renderToString as renderVue } from "vue/server-renderer";
import { until } from "../support/frames.js";
import { click, people } from "./stage.js";

const items = people(60);
const props = () => ({
  pager: createPager({ source: fromArray(items), initial: items }),
  columns: ["name", { field: "score", filter: true }, "team"],
  selectable: true,
  searchable: true,
  saveLayout: "hydrated",
  style: { height: "400px" },
});
const vueApp = (given = props()) => createSSRApp(() => h(forVue.Table, given));

const react = {
  html: async () => renderToString(createElement(forReact.Table, props())),
  hydrate(container) {
    const root = hydrateRoot(container, createElement(forReact.Table, props()), {
      onRecoverableError: console.error,
    });
    return () => root.unmount();
  },
};

const vue = {
  html() {
    // A server has no layout.
    vi.stubGlobal("ResizeObserver", undefined);
    return renderVue(vueApp()).finally(vi.unstubAllGlobals);
  },
  hydrate(container) {
    const app = vueApp();
    app.mount(container);
    return () => app.unmount();
  },
};

test.each([
  ["React", react],
  ["Vue", vue],
])("%s hydrates a table with no mismatch, and then applies the saved layout", async (_, framework) => {
  const complaints = ["error", "warn"].map((level) => vi.spyOn(console, level));
  const container = document.body.appendChild(document.createElement("div"));
  container.innerHTML = await framework.html();
  const row = container.querySelector('[data-key="1"]');
  localStorage.setItem("unspool:columns:hydrated", '{"unspool":1,"columns":[{"id":"team","hidden":true}]}');
  const unmount = framework.hydrate(container);
  onTestFinished(() => (unmount(), container.remove(), localStorage.clear(), vi.restoreAllMocks()));

  await until(() => row.textContent === "Person 110");
  await click(row.querySelector("input"));
  expect([row.isConnected, row.ariaSelected]).toEqual([true, "true"]);
  expect(complaints.flatMap((spy) => spy.mock.calls)).toEqual([]);
});
