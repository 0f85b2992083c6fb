import type { Addresses } from "./addresses.js";
import { topOf, type Entry, type Stack } from "./history/entry.js";
import type { RouteTable } from "./route-table.js";
import type { Route, RouteEvent, Screen } from "./route.js";

interface Mount {
  entry: Entry;
  /** The pattern whose guards let the screen in; null if it matched none, undefined if they have not run. */
  admitted?: string | null;
  /** Its guards blocked it with nowhere to stay, so it shows as not found. */
  denied?: boolean;
  prerendered?: boolean;
  event?: RouteEvent;
  location?: Screen["location"];
  params?: Screen["params"];
}

/** The earlier object if nothing in it has changed, so that an effect which depends on it does not run again. */
function reuse<Value extends object>(earlier: Value | undefined, next: Value): Value {
  const names = Object.keys({ ...earlier, ...next }) as (keyof Value)[];
  return earlier && names.every((name) => Object.is(earlier[name], next[name])) ? earlier : next;
}

/**
 * Which screens are mounted. One that is only known from the history, as after a reload, mounts
 * when it is uncovered and its guards have run.
 */
export class Mounts {
  // In the order of mounting: a renderer that moved a screen's element would reset its frames and media.
  readonly #mounts = new Map<string, Mount>();
  readonly #table: RouteTable;
  readonly #addresses: Addresses;
  readonly #keepAlive: number;
  #activeKey: string;

  constructor(table: RouteTable, addresses: Addresses, first: Entry, keepAlive: number) {
    this.#table = table;
    this.#addresses = addresses;
    this.#keepAlive = keepAlive;
    this.#activeKey = first.key;
    this.#mounts.set(first.key, { entry: first });
  }

  /** Whether the guards of the route that the entry matches now have let it in. */
  isAdmitted(entry: Entry): boolean {
    const mount = this.#mounts.get(entry.key);
    return !mount?.denied && mount?.admitted === this.#patternOf(entry);
  }

  lastEvent(key: string): RouteEvent | undefined {
    return this.#mounts.get(key)?.event;
  }

  prerendered(href: string): Entry | undefined {
    return [...this.#mounts.values()].find((mount) => mount.prerendered && mount.entry.href === href)?.entry;
  }

  prerender(entry: Entry): void {
    this.#mounts.set(entry.key, { entry, admitted: this.#patternOf(entry), prerendered: true });
  }

  update(stack: Stack, events: ReadonlyMap<string, RouteEvent>, denied = false): void {
    const top = topOf(stack);
    const kept = stack.slice(-1 - this.#keepAlive);
    for (const [key, mount] of this.#mounts) {
      const entry = kept.find((candidate) => candidate.key === key);
      if (entry) Object.assign(mount, { entry, event: events.get(key) ?? mount.event });
      else if (!mount.prerendered) this.#mounts.delete(key);
    }
    const event = events.get(top.key) ?? this.lastEvent(top.key);
    this.#mounts.set(top.key, { entry: top, admitted: this.#patternOf(top), denied, event });
    this.#activeKey = top.key;
  }

  screens(routes: readonly Route[]): Screen[] {
    return [...this.#mounts.values()].flatMap((mount) => {
      const { entry, admitted, denied, event } = mount;
      const { route, params: matched = {} } = this.#table.match(entry.href, routes, denied) ?? {};
      // A screen with nothing to wait for shows in the first render, on a server too.
      const mayShow = denied || admitted === (route?.path ?? null) || !this.#table.enterGuards(route).length;
      if (!mayShow || !this.#table.isLoaded(route)) return [];
      const isActive = entry.key === this.#activeKey;
      const location = (mount.location = reuse(mount.location, {
        ...this.#addresses.locate(entry),
        isActive,
      }));
      const params = (mount.params = reuse(mount.params, matched));
      const title = typeof route?.title === "function" ? route.title({ params, location }) : route?.title;
      const component = route && this.#table.componentOf(route);
      return { key: entry.key, location, route, params, component, title, event };
    });
  }

  #patternOf(entry: Entry): string | null {
    return this.#table.match(entry.href)?.route.path ?? null;
  }
}
