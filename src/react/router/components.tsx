import { Children, Fragment, isValidElement, useMemo, useState } from "react";
import type { ReactElement, ReactNode } from "react";
import { PagingError } from "../../core/error.js";
import { createRouter } from "../../router/index.js";
import type {
  Route as RouteDefinition,
  Router as RouterInstance,
  RouterOptions,
} from "../../router/index.js";
import { RouterContext } from "./context.js";
import { Outlet, type RouteObject, type RoutesOptions } from "./use-routes.js";

export interface RouterProps extends RouterOptions {
  /** A router from `createRouter`. Without one, the other props make one, and are read once. */
  router?: RouterInstance;
  children?: ReactNode;
}

/** Gives the hooks and `<Routes>` below it their router. */
export function Router({ router, children, ...options }: RouterProps): ReactElement {
  const [own] = useState(() => router ?? createRouter(options));
  return <RouterContext.Provider value={router ?? own}>{children}</RouterContext.Provider>;
}

/** Declares a route. Its content is `element`, `component`, `lazy` or its children. */
export function Route<const Path extends string>(_props: RouteObject<Path> & { children?: ReactNode }): null {
  throw new PagingError("config", "A <Route> was rendered on its own. Put it directly inside <Routes>.");
}

function collect(nodes: ReactNode): RouteDefinition[] {
  return Children.toArray(nodes).flatMap((node) => {
    if (isValidElement<RouteDefinition & { children?: ReactNode }>(node)) {
      const { children, ...route } = node.props;
      if (node.type === Fragment) return collect(children);
      if (node.type === Route) return { element: children, ...route };
    }
    throw new PagingError(
      "config",
      "<Routes> holds something other than <Route>. Move it into a route, or outside.",
    );
  });
}

/** Shows the stack's screens. With no children, it uses the routes given to `createRouter`. */
export function Routes({ children, fallback }: RoutesOptions & { children?: ReactNode }): ReactElement {
  const routes = useMemo(() => (children === undefined ? undefined : collect(children)), [children]);
  return <Outlet routes={routes} fallback={fallback} />;
}
