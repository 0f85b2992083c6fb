import {
  useContext,
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  useSyncExternalStore,
} from "react";
import type { Guard, RouteEvent, Router, RouterState, Screen } from "../../router/index.js";
import {
  required,
  routeContextOf,
  type RouteContext,
  type RouteEventHandlers,
} from "../../router/route-context.js";
import { RouterContext, ScreenContext } from "./context.js";

/** A layout effect, without React 18's warning on a server. */
export const useCommitEffect: typeof useEffect = (effect, deps) =>
  (typeof document === "undefined" ? useEffect : useLayoutEffect)(effect, deps);

/** One function for the component's life, which calls the newest `callback`. */
function useNewest<Argument, Result>(callback: (argument: Argument) => Result) {
  const newest = useRef(callback);
  useCommitEffect(() => void (newest.current = callback));
  return useState(() => (argument: Argument) => newest.current(argument))[0];
}

const useScreen = () => required(useContext(ScreenContext), "a route's screen");

export function useRouter(): Router {
  return required(useContext(RouterContext), "<Router> and <Routes>");
}

export function useStateOf(router: Router): RouterState {
  const read = () => router.state;
  return useSyncExternalStore(router.subscribe, read, read);
}

/** The stack, whether a navigation is pending, and the last error. */
export function useRouterState(): RouterState {
  return useStateOf(useRouter());
}

export function useNavigate(): Router["navigate"] {
  return useRouter().navigate;
}

/** In a screen, that screen's own location, even while it is covered. Elsewhere, the one on top. */
export function useLocation(): Screen["location"] {
  const { location } = useRouterState();
  const onTop = useMemo(() => ({ ...location, isActive: true }), [location]);
  return useContext(ScreenContext)?.location ?? onTop;
}

/** Give the route's pattern to type its parameters: `useRouteContext<"/cities/:id">()`. */
export function useRouteContext<Path extends string = string>(): RouteContext<Path> {
  return routeContextOf(useScreen(), useRouterState());
}

export function useRouteEvents(handlers: RouteEventHandlers): void {
  const router = useRouter();
  const { key } = useScreen();
  const listener = useNewest((event: RouteEvent) => handlers[event]?.());
  useCommitEffect(() => router.onScreenEvent(key, listener), [router, key, listener]);
}

/** Asked before this screen is covered or removed. */
export function useLeaveGuard(guard: Guard): void {
  const router = useRouter();
  const { key } = useScreen();
  const newest = useNewest(guard);
  useCommitEffect(() => router.guardLeave(key, newest), [router, key, newest]);
}
