import { PagingError } from "../core/error.js";
import type { Addresses } from "./addresses.js";
import { isNotFound, matchRoutes, type Match } from "./pattern.js";
import type { Guard, Route } from "./route.js";

export function checkRoutes(routes: readonly Route[]): readonly Route[] {
  for (const { path, prerender } of routes) {
    let fault: string | undefined;
    if (typeof path !== "string") fault = 'A route has no path. Give it one, such as "/cities/:id" or "*".';
    else if (/(^|\/)\*[^/]*\/./.test(path)) fault = `In the route "${path}", "*" must be the last segment.`;
    else if (prerender === true && /(^|\/)[:*]/.test(path)) {
      fault = `The route "${path}" has parameters, so its prerender must list the paths to mount.`;
    }
    if (fault) throw new PagingError("config", fault);
  }
  return routes;
}

/** The routes, and the code that they have loaded. */
export class RouteTable {
  routes: readonly Route[];
  readonly beforeEach: Guard | undefined;
  readonly #addresses: Addresses;
  // By pattern, since routes that are written inline are new objects on every render.
  readonly #loading = new Map<string, Promise<void>>();
  readonly #loaded = new Map<string, unknown>();

  constructor(addresses: Addresses, routes: readonly Route[], beforeEach?: Guard) {
    this.#addresses = addresses;
    this.routes = checkRoutes(routes);
    this.beforeEach = beforeEach;
  }

  /** An address that is `denied`, or outside the base, can only match the not-found route. */
  match(href: string, routes = this.routes, denied = false): Match | undefined {
    const pathname = this.#addresses.pathname(href);
    return matchRoutes(denied || !pathname ? routes.filter(isNotFound) : routes, pathname ?? "/");
  }

  enterGuards(route: Route | undefined): Guard[] {
    return [this.beforeEach, route?.beforeEnter].filter((guard) => guard !== undefined);
  }

  componentOf(route: Route): unknown {
    return route.lazy ? this.#loaded.get(route.path) : route.component;
  }

  isLoaded(route: Route | undefined): boolean {
    return !route?.lazy || this.#loaded.has(route.path);
  }

  /** Undefined if there is nothing to wait for. A load that fails is tried again the next time. */
  load(route: Route | undefined): Promise<void> | undefined {
    if (!route?.lazy || this.isLoaded(route)) return undefined;
    const { path } = route;
    const loading =
      this.#loading.get(path) ??
      Promise.resolve(route.lazy())
        .then((module) => void this.#loaded.set(path, Object(module).default ?? module))
        .finally(() => this.#loading.delete(path));
    this.#loading.set(path, loading);
    return loading;
  }
}
