import { PagingError } from "../core/error.js";
import { pathOf } from "./addresses.js";
import type { Engine, Plan } from "./engine.js";
import { createEntry, topOf, type Entry, type Stack } from "./history/entry.js";
import { copyState } from "./history/stored-stack.js";
import type { Location } from "./route.js";

export interface PushOptions {
  /** Plain data for the screen, which survives a reload. */
  state?: unknown;
}

export interface NavigateOptions extends PushOptions {
  replace?: boolean;
}

/** A pathname, a route's pattern, or a test. It names the highest screen that fits. */
export type Until = string | ((location: Location) => boolean);

/**
 * Operations run in the order of their calls, and none needs `this`. Each but `push` resolves once the
 * screen shows, to whether anything happened: a guard may block it, or a later navigation cancel it.
 */
export interface Operations {
  /** Goes to a path as a link would, or moves through the history as Back and Forward do. */
  navigate(to: string | number, options?: NavigateOptions): Promise<boolean>;
  /** Resolves when the screen leaves the stack: to the value given to `pop`, else to undefined. */
  push<Result = unknown>(to: string, options?: PushOptions): Promise<Result | undefined>;
  /** With the same pathname, the screen stays mounted and only its location changes. */
  replace(to: string, options?: PushOptions): Promise<boolean>;
  /** Never removes the last screen. */
  pop(result?: unknown): Promise<boolean>;
  /** `pop` for a Back button: a second press does nothing while the first is under way. */
  maybePop(result?: unknown): Promise<boolean>;
  /** Stops at the first screen if none fits. */
  popUntil(until: Until): Promise<boolean>;
  popAndPush(to: string, options?: PushOptions & { result?: unknown }): Promise<boolean>;
  /** Removes every screen if none fits. */
  pushAndRemoveUntil(to: string, until: Until, options?: PushOptions): Promise<boolean>;
  canPop(): boolean;
}

export function createOperations(engine: Engine): Operations {
  const { addresses, mounts, stage, table } = engine;
  let isPopping = false;

  /** Copies the state at once, and resolves `to` against the screen that is on top by the operation's turn. */
  async function visit(to: string, options: PushOptions, plan: (stack: Stack, entry: Entry) => Plan) {
    const state = copyState(options.state);
    return engine.perform((stack) => {
      const href = addresses.resolve(to, topOf(stack).href);
      return plan(stack, { ...(mounts.prerendered(href) ?? createEntry(href)), state });
    });
  }

  function amend(type: "push" | "replace", stack: Stack, { href, state }: Entry): Plan {
    const top = topOf(stack);
    return { type, stack: stack.with(-1, { ...top, href, state: state === undefined ? top.state : state }) };
  }

  function replace(stack: Stack, entry: Entry): Plan {
    if (pathOf(entry.href) === pathOf(topOf(stack).href)) return amend("replace", stack, entry);
    return { type: "replace", stack: stack.with(-1, entry) };
  }

  function follow(stack: Stack, entry: Entry): Plan {
    const { href } = topOf(stack);
    if (entry.href === href) return amend("replace", stack, entry);
    if (entry.href.startsWith(`${href.split("#")[0]}#`)) return amend("push", stack, entry);
    return { type: "push", stack: [...stack, entry] };
  }

  /** How many screens are left once those above `until` are gone. */
  function depthOf(stack: Stack, until: Until): number {
    if (typeof until === "function")
      return stack.findLastIndex((entry) => until(addresses.locate(entry))) + 1;
    const bare = (href: string) => pathOf(href).replace(/\/+$/, "");
    const wanted = bare(addresses.resolve(until, topOf(stack).href));
    const fits = ({ href }: Entry) => bare(href) === wanted || table.match(href)?.route.path === until;
    return stack.findLastIndex(fits) + 1;
  }

  const popTo = (stack: Stack, depth: number, result?: unknown): Plan | undefined =>
    depth > 0 && depth < stack.length ? { type: "pop", stack: stack.slice(0, depth), result } : undefined;

  const pop = (result?: unknown) => engine.perform((stack) => popTo(stack, stack.length - 1, result));

  return {
    async navigate(to, options = {}) {
      if (typeof to !== "number") return visit(to, options, options.replace ? replace : follow);
      if (Number.isSafeInteger(to)) return engine.go(to);
      throw new PagingError("config", `Cannot move by ${to} entries. Pass a whole number, such as -1.`);
    },

    async push<Result>(to: string, options: PushOptions = {}) {
      let key = "";
      let left: Promise<unknown> | undefined;
      try {
        await visit(to, options, (stack, entry) => {
          key = entry.key;
          left = new Promise((resolve) => stage.awaited.set(key, resolve));
          return { type: "push", stack: [...stack, entry] };
        });
      } finally {
        // Blocked, redirected or failed: the screen never came, so it will never leave.
        if (!stage.stack.some((entry) => entry.key === key) && stage.awaited.delete(key)) left = undefined;
      }
      return left as Promise<Result | undefined> | undefined;
    },

    replace: (to, options = {}) => visit(to, options, replace),
    pop,

    async maybePop(result) {
      if (isPopping) return false;
      isPopping = true;
      return pop(result).finally(() => (isPopping = false));
    },

    popUntil: (until) => engine.perform((stack) => popTo(stack, depthOf(stack, until) || 1)),

    popAndPush: (to, options = {}) =>
      visit(to, options, (stack, entry) => ({
        type: "push",
        stack: stack.with(-1, entry),
        result: options.result,
      })),

    pushAndRemoveUntil: (to, until, options = {}) =>
      visit(to, options, (stack, entry) => ({
        type: "push",
        stack: [...stack.slice(0, depthOf(stack, until)), entry],
      })),

    canPop: () => stage.stack.length > 1,
  };
}
