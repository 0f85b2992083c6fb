// What the three bindings' test pages share. Each renders the same screens, in its own way.
import { createRouter } from "unspool/router";
import { walkRoutes } from "./stack-model.js";

export const router = createRouter({ keepAlive: 3, transitions: false, ...window.routerOptions });

Object.assign(window, { router, heard: [], mounted: [], isDirty: false });

export const didMount = (pathname) => window.mounted.push(pathname);
export const mayLeave = async () => !window.isDirty;

export const handlersFor = (pathname) =>
  Object.fromEntries(
    ["didPush", "didPop", "didPushNext", "didPopNext"].map((event) => [
      event,
      () => window.heard.push(`${pathname} ${event}`),
    ]),
  );

/** A screen's markup below its heading. */
export const BODY = `<input aria-label="Note"> <a class="next" href="/item/next"><b>Next</b></a>
<div class="pane" style="height: 100px; overflow: auto"><div style="height: 2000px"></div></div>
<div style="height: 2000px"></div><p id="end" style="height: 1000px; margin: 0">End</p>`;

export const routesOf = (component) => [
  { path: "/", title: "Home", component },
  ...walkRoutes.map((route) => ({ ...route, title: ({ params }) => `Item ${params.id}`, component })),
  {
    path: "/lazy",
    lazy: () => new Promise((resolve) => (window.finishLoading = () => resolve({ default: component }))),
  },
  { path: "/early", prerender: window.prerender, component },
  { path: "/private", prerender: window.prerender, beforeEnter: () => false, component },
  { path: "*", title: "Not found", component },
];
