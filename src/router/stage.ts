import { createStore } from "../core/store.js";
import type { Addresses } from "./addresses.js";
import { topOf, type Stack } from "./history/entry.js";
import type { Mounts } from "./mounts.js";
import type { Location, NavigationType, RouteEvent } from "./route.js";
import { ScreenEvents } from "./screen-events.js";

export interface RouterState {
  /** Bottom first. */
  readonly stack: readonly Location[];
  /** The top of the stack. */
  readonly location: Location;
  /** Whether a navigation is waiting for a guard or for code. */
  readonly pending: boolean;
  /** Why the last navigation failed, until one succeeds. */
  readonly error?: unknown;
}

export interface Change {
  type: NavigationType;
  /** The history went to an entry that it already had. */
  revisit?: boolean;
  /** The browser has followed a link to a fragment, and scrolls by itself. */
  followed?: boolean;
  /** The browser has animated it. */
  animated?: boolean;
  denied?: boolean;
  /** For whoever pushed the screen on top. */
  result?: unknown;
}

/** Wraps a change of screens in what a page does around it. Calls `publish` once. */
export type Presenter = (change: Change & { to: Location }, publish: () => void) => Promise<void>;

/** The stack that is shown, and everyone who has to hear when it changes. */
export class Stage {
  stack: Stack;
  presenter: Presenter | undefined;
  readonly store;
  readonly events: ScreenEvents;
  /** Resolves the promise of `push`, by the key of the screen that it pushed. */
  readonly awaited = new Map<string, (result: unknown) => void>();
  readonly #addresses: Addresses;
  readonly #mounts: Mounts;

  constructor(stack: Stack, addresses: Addresses, mounts: Mounts, report: (error: unknown) => void) {
    this.stack = stack;
    this.#addresses = addresses;
    this.#mounts = mounts;
    this.events = new ScreenEvents(report);
    this.store = createStore<RouterState>(this.#snapshot());
  }

  patch(change: Partial<RouterState>): void {
    this.store.set({ ...this.store.state, ...change });
  }

  async show(stack: Stack, change: Change): Promise<void> {
    const [from, to] = [topOf(this.stack), topOf(stack)];
    const holds = (entries: Stack, key: string) => entries.some((entry) => entry.key === key);
    const removed = this.stack.filter(({ key }) => !holds(stack, key)).reverse();

    const events = new Map<string, RouteEvent>();
    if (from.key !== to.key) {
      if (holds(stack, from.key)) events.set(from.key, "didPushNext");
      events.set(to.key, holds(this.stack, to.key) ? "didPopNext" : "didPush");
    } else if (!this.#mounts.lastEvent(to.key)) events.set(to.key, "didPush");

    // Before the render, after which these screens are not there to hear it.
    for (const { key } of removed) this.events.emit(key, "didPop");
    const publish = () => {
      this.stack = stack;
      this.#mounts.update(stack, events, change.denied);
      this.store.set(this.#snapshot());
    };
    if (this.presenter) await this.presenter({ ...change, to: this.#addresses.locate(to) }, publish);
    else publish();

    for (const [key, event] of events) this.events.emit(key, event);
    for (const { key } of removed) {
      this.awaited.get(key)?.(key === from.key ? change.result : undefined);
      this.awaited.delete(key);
    }
  }

  #snapshot(): RouterState {
    const stack = this.stack.map((entry) => this.#addresses.locate(entry));
    return { stack, location: stack.at(-1)!, pending: false };
  }
}
