import { createBrowserHistory, createMemoryHistory, createRouter } from "../../router/index.js";
import type { Route, Router, Screen } from "../../router/index.js";
import { ScreenView, type ScreenComponent } from "./screen-view.js";
import { templateRoute } from "./template-routes.js";

export type ElementRoute<Path extends string = string> = Omit<Route<Path, ScreenComponent<Path>>, "element">;

/** `<unspool-router>`. */
export interface RouterElement extends HTMLElement {
  /** Made from the attributes `base`, `keep-alive` and `transitions`, unless one is set. */
  router: Router;
  /** Routes besides those of the `<template path>` children and the router's own. */
  routes: readonly ElementRoute[];
}

const isSameRoute = (a: Screen, b: Screen) => a.route?.path === b.route?.path;

export function createRouterElement(window: Window & typeof globalThis): new () => RouterElement {
  return class extends window.HTMLElement implements RouterElement {
    #router: Router | undefined;
    #routerRoutes: readonly Route[] = [];
    #routes: readonly ElementRoute[] = [];
    readonly #views = new Map<string, ScreenView>();
    #disconnect: (() => void) | undefined;

    get router(): Router {
      return (this.#router ??= createRouter({
        // A server's window has no history.
        history: window.history ? createBrowserHistory(window) : createMemoryHistory(this.ownerDocument.URL),
        base: this.getAttribute("base")?.trim(),
        keepAlive: Number(this.getAttribute("keep-alive") ?? 10),
        transitions: !/^\s*(false|off|none)\s*$/i.test(this.getAttribute("transitions") ?? ""),
      }));
    }

    set router(router: Router) {
      if (router === this.#router) return;
      this.disconnectedCallback();
      this.#router = router;
      this.#routerRoutes = router.routes;
      this.connectedCallback();
    }

    get routes(): readonly ElementRoute[] {
      return this.#routes;
    }

    set routes(routes: readonly ElementRoute[]) {
      this.#routes = routes;
      if (this.#disconnect) this.#declare();
    }

    connectedCallback(): void {
      // A property that was set before the element was defined hides the accessor.
      for (const name of ["routes", "router"] as const) {
        if (!Object.hasOwn(this, name)) continue;
        const value = this[name];
        Reflect.deleteProperty(this, name);
        Reflect.set(this, name, value);
      }
      // Later, so that the script which defined the element can still set its properties,
      // and the parser can add its children.
      const document = this.ownerDocument;
      if (document.readyState !== "loading") queueMicrotask(() => this.#connect());
      else document.addEventListener("DOMContentLoaded", () => this.#connect(), { once: true });
    }

    disconnectedCallback(): void {
      this.#disconnect?.();
      this.#disconnect = undefined;
      for (const view of this.#views.values()) view.remove();
      this.#views.clear();
    }

    #connect(): void {
      if (!this.isConnected || this.#disconnect) return;
      // Screens that a server rendered have no listeners; they are built again.
      for (const stale of this.querySelectorAll(":scope > .unspool-screen")) stale.remove();
      // Before any screen can subscribe, so that each finds its `location` already up to date.
      const stops = [this.router.subscribe(() => this.#render())];
      this.#disconnect = () => stops.forEach((stop) => stop());
      this.#declare();
      stops.push(this.router.attach(this));
    }

    #declare(): void {
      const templates = [...this.querySelectorAll<HTMLTemplateElement>(":scope > template[path]")];
      this.router.setRoutes([...this.#routes, ...this.#routerRoutes, ...templates.map(templateRoute)]);
      this.#render();
    }

    #render(): void {
      const screens = this.router.screens();
      for (const [key, view] of this.#views) {
        if (screens.some((screen) => screen.key === key && isSameRoute(screen, view.screen))) continue;
        view.remove();
        this.#views.delete(key);
      }
      for (const screen of screens) {
        const known = this.#views.get(screen.key);
        const view = known ?? new ScreenView(this.ownerDocument, this.router, screen);
        this.#views.set(screen.key, view);
        view.update(screen);
        try {
          if (!known) view.mount(this);
        } catch (error) {
          // One screen that fails to build must not stop the others from being shown or hidden.
          (window.reportError ?? console.error)(error);
        }
      }
    }
  };
}
