import { PagingError } from "../core/error.js";
import type { Store } from "../core/store.js";
import { Engine } from "./engine.js";
import { createBrowserHistory } from "./history/browser.js";
import { topOf } from "./history/entry.js";
import type { RouterHistory } from "./history/history.js";
import { createOperations, type Operations } from "./operations.js";
import { attach, type Render } from "./page/attach.js";
import { checkRoutes } from "./route-table.js";
import type { Guard, Route, RouteEvent, RouteList, Screen } from "./route.js";
import type { RouterState } from "./stage.js";

export interface RouterOptions {
  /** The browser's by default. */
  history?: RouterHistory;
  /** The path under which the application is served, such as `/app`. */
  base?: string;
  /** Guards entry to every route, before the route's own guard. */
  beforeEach?: Guard;
  /** How many covered screens stay mounted. 10 by default. */
  keepAlive?: number;
  /** Whether to change screens in a view transition, where the browser has them. True by default. */
  transitions?: boolean;
  /** Hears of failures that have no caller to reject, as after a click or Back. Logs them by default. */
  onError?(error: unknown): void;
}

export interface Router extends Operations, Store<RouterState> {
  readonly routes: readonly Route[];
  /** Follows the history, and resolves once the first screen's guards and code are done. Safe to repeat. */
  start(): Promise<void>;
  /** Stops following the history, until the next `start` or operation. */
  stop(): void;
  /** Resolves once every operation that was asked for has ended. */
  settled(): Promise<void>;
  /** What a link to `to` should hold, with the base. */
  href(to: string): string;
  setRoutes(routes: readonly Route[]): void;
  /** The screens to render, in an order that never moves one. A binding passes the routes it is about to set. */
  screens(routes?: readonly Route[]): Screen[];
  /** Calls `listener` with each event of the screen that has this key. */
  onScreenEvent(key: string, listener: (event: RouteEvent) => void): () => void;
  /** Adds a leave guard to the screen that has this key. */
  guardLeave(key: string, guard: Guard): () => void;
  /**
   * Starts the router in a page: links, the title, scroll positions, focus and transitions.
   * `outlet` holds one element per screen, all but the active one `hidden`.
   */
  attach(outlet: HTMLElement, render?: Render): () => void;
}

/** Reads the history and changes nothing, so it is safe in a render. */
export function createRouter<const Paths extends readonly string[]>(
  options: RouterOptions & { routes?: RouteList<Paths> } = {},
): Router {
  const { keepAlive = 10, onError = (error: unknown) => console.error(error) } = options;
  if (!(Number(keepAlive) >= 0)) {
    throw new PagingError("config", `keepAlive is ${keepAlive}. Pass a number of screens, 0 or more.`);
  }
  const engine = new Engine({
    ...options,
    history: options.history ?? createBrowserHistory(),
    routes: (options.routes ?? []) as readonly Route[],
    keepAlive: Number(keepAlive),
    transitions: options.transitions ?? true,
    onError,
  });
  const { addresses, gate, mounts, queue, stage, table } = engine;
  const operations = createOperations(engine);

  return {
    ...operations,
    get state() {
      return stage.store.state;
    },
    get routes() {
      return table.routes;
    },
    subscribe: stage.store.subscribe,
    start: () => engine.start().then(() => queue.settled()),
    stop: () => engine.stop(),
    settled: () => queue.settled(),
    href: (to) => addresses.resolve(to, topOf(stage.stack).href),
    setRoutes(routes) {
      const activePattern = () => table.match(topOf(stage.stack).href)?.route.path;
      const before = activePattern();
      table.routes = checkRoutes(routes);
      if (engine.isStarted && activePattern() !== before) engine.start().catch(onError);
    },
    screens: (routes = table.routes) => mounts.screens(checkRoutes(routes)),
    onScreenEvent: (key, listener) => stage.events.listen(key, listener),
    guardLeave: (key, guard) => gate.leaveGuards.add(key, guard),
    attach: (outlet, render = (publish) => publish()) => attach(engine, operations, outlet, render),
  };
}
