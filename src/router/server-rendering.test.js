import { JSDOM } from "jsdom";
import { createElement } from "react";
import { renderToString } from "react-dom/server";
import * as react from "unspool/react/router";
import { createMemoryHistory, createRouter } from "unspool/router";
import * as vue from "unspool/vue/router";
import { describe, expect, test } from "vitest";
import { createSSRApp, h } from "vue";
import { renderToString as renderVue } from "vue/server-renderer";

const textOf = (html) => JSDOM.fragment(html).textContent;

const bindings = {
  React: {
    ...react,
    h: createElement,
    render: async (app) => textOf(renderToString(createElement(app))),
    component: (setup) => () => setup()(),
    withFallback: (text) => createElement(react.Routes, { fallback: text }),
  },
  Vue: {
    ...vue,
    h: (type, props, ...children) => h(type, props, children.length > 0 ? () => children : undefined),
    render: async (app) => textOf(await renderVue(createSSRApp(app))),
    component: (setup) => ({ setup }),
    withFallback: (text) => h(vue.Routes, null, { fallback: () => text }),
  },
};

describe.each(Object.entries(bindings))("%s on a server", (name, binding) => {
  const { h: element, render, component, Router, Routes, Route } = binding;
  const City = component(() => {
    const { params, path, activePath } = binding.useRouteContext();
    const { search, isActive } = binding.useLocation();
    return () => [params.id, path, activePath, search, isActive].join(" ");
  });
  const under = (props, child) => () => element(Router, props, child());

  test("renders the route that the request names", async () => {
    const history = createMemoryHistory("https://example.com/app/cities/7?tab=map");
    const routes = () =>
      element(
        Routes,
        null,
        element(Route, { path: "/" }, "Home"),
        element(Route, { path: "/cities/:id" }, element(City)),
      );
    expect(await render(under({ history, base: "/app" }, routes))).toBe(
      "7 /cities/:id /cities/7 ?tab=map true",
    );
  });

  test("useRoutes takes the routes as objects", async () => {
    const App = component(() => {
      const screens = binding.useRoutes([
        { path: "/cities/:id", component: City },
        { path: "*", element: "Lost" },
      ]);
      return name === "Vue" ? screens : () => screens;
    });
    const at = (url) => render(under({ history: createMemoryHistory(url) }, () => element(App)));
    expect([await at("/cities/7"), await at("/%")]).toEqual(["7 /cities/:id /cities/7  true", "Lost"]);
  });

  test("shows the fallback until the router has started, then where the guards led", async () => {
    const routes = [
      { path: "/", beforeEnter: async () => "/cities/1", element: "Secret" },
      {
        path: "/cities/:id",
        title: ({ params }) => `City ${params.id}`,
        lazy: async () => ({ default: City }),
      },
    ];
    const router = createRouter({ history: createMemoryHistory("/"), routes });
    const app = under({ router }, () => binding.withFallback("Loading"));
    expect(await render(app)).toBe("Loading");
    await router.start();
    expect([await render(app), router.screens()[0].title]).toEqual([
      "1 /cities/:id /cities/1  true",
      "City 1",
    ]);
  });

  test("a hook or a route in the wrong place says where it belongs", async () => {
    const history = createMemoryHistory();
    await expect(render(City)).rejects.toThrow("outside a route's screen");
    await expect(render(under({ history }, () => element(Routes, null, element(City))))).rejects.toThrow(
      "other than <Route>",
    );
  });
});

test("a Vue template declares routes with slots, loops, conditions and hyphenated props", async () => {
  const template = `<Router :history="history"><Routes>
    <Route v-if="false" path="/cities/7">Never</Route>
    <Route path="/closed" :before-enter="() => false">Closed</Route>
    <Route v-for="kind in ['cities', 'towns']" :key="kind" :path="'/' + kind + '/:id'" v-slot="{ params }">{{ kind }} {{ params.id }}</Route>
    <Route path="/" prerender><b>Home</b></Route>
    <template #fallback>Loading</template>
  </Routes></Router>`;
  const { Router, Routes, Route } = vue;
  const at = (url) =>
    bindings.Vue.render({
      template,
      components: { Router, Routes, Route },
      setup: () => ({ history: createMemoryHistory(url) }),
    });
  expect([await at("/"), await at("/cities/7"), await at("/closed")]).toEqual([
    "Home",
    "cities 7",
    "Loading",
  ]);
});
