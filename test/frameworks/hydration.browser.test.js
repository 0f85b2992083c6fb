import { createElement } from "react";
import { hydrateRoot } from "react-dom/client";
import { renderToString } from "react-dom/server";
import { byCursor, createPager } from "unspool";
import * as forReact from "unspool/react";
import * as forVue from "unspool/vue";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createSSRApp, h } from "vue";
import { renderToString as renderVue } from "vue/server-renderer";
import { addContainer, expectNear, heightOf, itemsOf } from "../list/stage.js";
import { painted, prepareProbe, until } from "../support/frames.js";

const style = { height: "400px" };
const rowStyle = ({ id }) => ({ height: `${heightOf(id)}px` });

function react(options, props) {
  const row = (item) => createElement("div", { style: rowStyle(item) }, `Row ${item.id}`);
  const App = () => createElement(forReact.List, { pager: forReact.usePager(options), style, ...props }, row);
  return {
    html: () => renderToString(createElement(App)),
    hydrate(container) {
      const root = hydrateRoot(container, createElement(App), { onRecoverableError: console.error });
      onTestFinished(() => root.unmount());
    },
  };
}

function vue(options, props) {
  const row = ({ item }) => h("div", { style: rowStyle(item) }, `Row ${item.id}`);
  const App = {
    setup() {
      const pager = forVue.usePager(options);
      return () => h(forVue.List, { pager, style, ...props }, { default: row });
    },
  };
  return {
    async html() {
      // A server has no layout.
      vi.stubGlobal("ResizeObserver", undefined);
      return renderVue(createSSRApp(App)).finally(vi.unstubAllGlobals);
    },
    hydrate(container) {
      const app = createSSRApp(App);
      app.mount(container);
      onTestFinished(() => app.unmount());
    },
  };
}

describe.each([
  ["React", react],
  ["Vue", vue],
])("%s", (_, framework) => {
  test.each([
    ["list", {}, 2],
    ["grid", { minColumnWidth: 150, gap: 8 }, 5],
    ["chat", { chat: true }, 58],
  ])("S15: a %s from a server hydrates with no mismatch, no fetch and no shift", async (_, props, id) => {
    const complaints = ["error", "warn"].map((level) => vi.spyOn(console, level));
    onTestFinished(() => vi.restoreAllMocks());
    const load = vi.fn(({ cursor }) => ({ items: itemsOf(cursor, cursor + 60), next: cursor + 60 }));
    const app = framework(
      { source: byCursor(load), initial: { items: itemsOf(0, 60), next: props.chat ? null : 60 } },
      props,
    );
    await prepareProbe();
    const container = addContainer();
    container.innerHTML = await app.html();
    expect(container.querySelectorAll("[data-key]").length).toBe(60);
    const row = container.querySelector(`[data-key="${id}"]`);
    const { top, left } = row.getBoundingClientRect();
    expectNear(top, 200, 200);

    app.hydrate(container);
    for (let frame = 0; frame < 6 || container.querySelectorAll("[data-key]").length === 60; frame++) {
      const now = await painted(() => row.getBoundingClientRect());
      expectNear(now.top, top);
      expectNear(now.left, left, 8);
    }
    await until(() => row.isConnected);
    expect([load, ...complaints].flatMap((spy) => spy.mock.calls)).toEqual([]);
  });

  test.each([0, 700])(
    "hydrating from a snapshot leaves a window that is scrolled by %i px alone",
    async (top) => {
      const source = byCursor(({ cursor = 0 }) => ({
        items: itemsOf(cursor, cursor + 60),
        next: cursor + 60,
      }));
      const onServer = createPager({ source });
      await onServer.start();
      const app = framework({ source, snapshot: onServer.snapshot() }, { scroller: "window", style: {} });
      await prepareProbe();
      const container = addContainer();
      container.style.paddingTop = "100px";
      container.innerHTML = await app.html();
      scrollTo(0, top);
      const row = container.querySelector('[data-key="9"]');
      const before = row.getBoundingClientRect().top;

      app.hydrate(container);
      for (let frame = 0; frame < 6 || container.querySelectorAll("[data-key]").length === 60; frame++)
        expectNear(await painted(() => row.getBoundingClientRect().top), before);
    },
  );
});
