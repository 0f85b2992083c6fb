import { createElement, StrictMode } from "react";
import { hydrateRoot } from "react-dom/client";
import { renderToString } from "react-dom/server";
import * as react from "unspool/react/router";
import { createMemoryHistory, createRouter } from "unspool/router";
import * as vue from "unspool/vue/router";
import { expect, onTestFinished, test, vi } from "vitest";
import { createSSRApp, h } from "vue";
import { renderToString as renderVue } from "vue/server-renderer";

const reactApp = (router) => {
  const element = createElement("a", { href: "/next" }, "Next");
  const routes = createElement(react.Routes, null, createElement(react.Route, { path: "*", element }));
  return createElement(StrictMode, null, createElement(react.Router, { router }, routes));
};

const vueApp = (router) => {
  const route = () => h(vue.Route, { path: "*" }, () => h("a", { href: "/next" }, "Next"));
  return createSSRApp(() => h(vue.Router, { router }, () => h(vue.Routes, route)));
};

function hydrateVue(container, router) {
  const app = vueApp(router);
  app.mount(container);
  return app;
}

test.each([
  [
    "React",
    (router) => renderToString(reactApp(router)),
    (container, router) => hydrateRoot(container, reactApp(router)),
  ],
  ["Vue", (router) => renderVue(vueApp(router)), hydrateVue],
])(
  "%s hydrates the server's screen, though a reload has left others below it",
  async (_, render, hydrate) => {
    const logs = [vi.spyOn(console, "error"), vi.spyOn(console, "warn")];
    const container = document.body.appendChild(document.createElement("div"));
    container.innerHTML = await render(createRouter({ history: createMemoryHistory("/b") }));
    const link = container.querySelector("a");

    const history = createMemoryHistory("/a");
    const beforeReload = createRouter({ history });
    await beforeReload.navigate("/b");
    const router = createRouter({ history, transitions: false });
    const app = hydrate(container, router);
    onTestFinished(() => {
      app.unmount();
      container.remove();
      vi.restoreAllMocks();
    });

    await expect.poll(() => router.screens()[0].event).toBe("didPush");
    link.click();
    await router.settled();
    expect(router.state.stack.map(({ pathname }) => pathname)).toEqual(["/a", "/b", "/next"]);
    expect(container.querySelector("[hidden][inert] a")).toBe(link);
    expect(logs.flatMap((log) => log.mock.calls)).toEqual([]);
  },
);
