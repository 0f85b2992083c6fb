import { createElement, useContext, useMemo, useRef, useState } from "react";
import type { ComponentType, ReactElement, ReactNode } from "react";
import { flushSync } from "react-dom";
import { createRouter, type Params, type Route, type Screen } from "../../router/index.js";
import { RouterContext, ScreenContext } from "./context.js";
import { useCommitEffect, useStateOf } from "./hooks.js";

export interface RouteObject<Path extends string = string> extends Route<
  Path,
  ComponentType<{ params: Params<Path> }>
> {
  element?: ReactNode;
}

type RouteObjects<Paths extends readonly string[]> = {
  readonly [Index in keyof Paths]: RouteObject<Paths[Index]>;
};

export interface RoutesOptions {
  /** Shown while the first screen waits for a guard or for its code. */
  fallback?: ReactNode;
}

// React 18 does not know `inert` and passes a string through; React 19 takes the same string as true.
const COVERED = { hidden: true, inert: "inert" as unknown as boolean };

function ScreenView({ screen }: { screen: Screen }) {
  const { component, location, params, route } = screen;
  // The same element while the parameters are the same, so that a navigation re-renders only what asks about it.
  const content = useMemo(
    () => (component ? createElement(component as ComponentType<{ params: Params }>, { params }) : undefined),
    [component, params],
  );
  return (
    <div className="unspool-screen" tabIndex={-1} {...(!location.isActive && COVERED)}>
      <ScreenContext.Provider value={screen}>
        {content ?? (route?.element as ReactNode)}
      </ScreenContext.Provider>
    </div>
  );
}

/** Renders the screens of `given`, or of the routes that the router was created with. */
export function Outlet({ routes: given, fallback }: RoutesOptions & { routes?: readonly Route[] }) {
  const provided = useContext(RouterContext);
  const [own] = useState(() => provided ?? createRouter());
  const router = provided ?? own;
  const state = useStateOf(router);
  const routes = given ?? router.routes;
  const screens = useMemo(() => router.screens(routes), [router, routes, state]);
  const outlet = useRef<HTMLDivElement>(null);

  useCommitEffect(() => router.setRoutes(routes), [router, routes]);
  // The router changes screens outside React's own work, where a synchronous render is allowed.
  useCommitEffect(() => router.attach(outlet.current!, flushSync), [router]);

  const isWaiting = state.error === undefined && !screens.some((screen) => screen.location.isActive);
  return (
    <RouterContext.Provider value={router}>
      <div className="unspool-screens" ref={outlet}>
        {screens.map((screen) => (
          <ScreenView key={screen.key} screen={screen} />
        ))}
        {isWaiting && fallback}
      </div>
    </RouterContext.Provider>
  );
}

/** The screens of these routes, to render. The routes may be written inline. */
export function useRoutes<const Paths extends readonly string[]>(
  routes: RouteObjects<Paths>,
  options?: RoutesOptions,
): ReactElement {
  return <Outlet routes={routes as readonly Route[]} fallback={options?.fallback} />;
}
