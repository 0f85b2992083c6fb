"use client";

export { createBrowserHistory, createMemoryHistory, createRouter } from "../../router/index.js";
export { Route, Router, Routes, type RouterProps } from "./components.js";
export {
  useLeaveGuard,
  useLocation,
  useNavigate,
  useRouteContext,
  useRouteEvents,
  useRouter,
  useRouterState,
} from "./hooks.js";
export { useRoutes, type RouteObject, type RoutesOptions } from "./use-routes.js";
