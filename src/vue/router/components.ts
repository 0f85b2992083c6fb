import { camelize, Comment, defineComponent, Fragment, provide, Text } from "vue";
import type { VNode, VNodeChild } from "vue";
import { PagingError } from "../../core/error.js";
import { createRouter } from "../../router/index.js";
import type {
  Route as RouteDefinition,
  Router as RouterInstance,
  RouterOptions,
} from "../../router/index.js";
import { observe, ROUTER } from "./composables.js";
import { useOutlet, type RouteObject } from "./use-routes.js";

export interface RouterProps extends RouterOptions {
  /** A router from `createRouter`. Without one, the other props make one. All are read once. */
  router?: RouterInstance;
}

/** Gives the composables and `<Routes>` below it their router. */
export const Router = /* @__PURE__ */ defineComponent(
  (props: RouterProps, { slots }) => {
    provide(ROUTER, observe(props.router ?? createRouter({ ...props })));
    return () => slots.default?.();
  },
  {
    name: "Router",
    props: ["router", "history", "base", "beforeEach", "keepAlive", "transitions", "onError"],
  },
);

/** Declares a route. Its content is `component`, `lazy`, or its slot, which is given `{ params }`. */
export function Route<const Path extends string>(_props: RouteObject<Path>): VNodeChild {
  throw new PagingError("config", "A <Route> was rendered on its own. Put it directly inside <Routes>.");
}

function toRoute({ props, children }: VNode): RouteDefinition {
  const route = Object.fromEntries(
    Object.entries(props ?? {}).map(([name, value]) => [camelize(name), value]),
  );
  // A bare attribute in a template is an empty string.
  if (route.prerender === "") route.prerender = true;
  return { element: Object(children).default ?? children, ...route } as RouteDefinition;
}

function collect(nodes: VNode[]): RouteDefinition[] {
  return nodes.flatMap((node) => {
    if (node.type === Route) return toRoute(node);
    if (node.type === Fragment) return collect(node.children as VNode[]);
    if (node.type === Comment || (node.type === Text && !String(node.children).trim())) return [];
    throw new PagingError(
      "config",
      "<Routes> holds something other than <Route>. Move it into a route, or outside.",
    );
  });
}

/**
 * Shows the stack's screens. With no default slot, it uses the routes given to `createRouter`.
 * The slot `fallback` shows while the first screen waits for a guard or for its code.
 */
export const Routes = /* @__PURE__ */ defineComponent(
  (_props: object, { slots }) =>
    useOutlet(() => slots.default && collect(slots.default()), { fallback: () => slots.fallback?.() }),
  { name: "Routes" },
);
