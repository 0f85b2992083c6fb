export { createBrowserHistory } from "./history/browser.js";
export type { RouterHistory } from "./history/history.js";
export { createMemoryHistory } from "./history/memory.js";
export type { NavigateOptions, PushOptions, Until } from "./operations.js";
export type { RouteContext, RouteEventHandlers } from "./route-context.js";
export type { Guard, GuardContext, Location, Params, Route, RouteEvent, Screen, Verdict } from "./route.js";
export { createRouter, type Router, type RouterOptions } from "./router.js";
export type { RouterState } from "./stage.js";
