import { PagingError } from "../core/error.js";
import type { Addresses } from "./addresses.js";
import { createEntry, topOf, type Entry, type Stack } from "./history/entry.js";
import { copyState } from "./history/stored-stack.js";
import type { Mounts } from "./mounts.js";
import type { Turn } from "./queue.js";
import type { RouteTable } from "./route-table.js";
import type { Guard, GuardContext, NavigationType, Verdict } from "./route.js";
import { Registry } from "./screen-events.js";

const MAX_REDIRECTS = 20;

interface Passage {
  type: NavigationType;
  /** Empty when no screen is being left. */
  from: Stack;
  to: Stack;
}

const allows = (verdict: Verdict): verdict is true | void => verdict === true || verdict == null;

/** Decides where a navigation ends: runs guards, follows their redirects and loads the screen's code. */
export class Gate {
  readonly leaveGuards = new Registry<Guard>();
  readonly #table: RouteTable;
  readonly #addresses: Addresses;
  readonly #mounts: Mounts;

  constructor(table: RouteTable, addresses: Addresses, mounts: Mounts) {
    this.#table = table;
    this.#addresses = addresses;
    this.#mounts = mounts;
  }

  /** The stack to show: `to` itself, another after a redirect, or undefined if a guard blocks. */
  async clear({ type, from, to }: Passage, turn: Turn): Promise<Stack | undefined> {
    const asked = new Set<string>();
    const trail: string[] = [];
    while (trail.push(topOf(to).href) <= MAX_REDIRECTS + 1) {
      const objection = await this.#leave({ type, from, to }, asked, turn);
      const verdict = objection ?? (await this.enter({ type, from, to }, turn));
      if (allows(verdict)) return to;
      if (!verdict) return undefined;

      const { to: path, state } = typeof verdict === "object" ? verdict : { to: verdict, state: undefined };
      const href = this.#addresses.resolve(path, topOf(to).href);
      if (type === "push" && href === from.at(-1)?.href && this.#mounts.isAdmitted(topOf(from)))
        return undefined;
      // The redirect takes the place of the screen that was refused. Going back, a leave guard refuses
      // nothing about the screen below, so there it takes the place of the one that objected.
      const isPopRefused = objection && from.some(({ key }) => key === topOf(to).key);
      to = (isPopRefused ? from : to).with(-1, createEntry(href, copyState(state)));
    }
    const message = `The guards redirect in a loop: ${trail.slice(0, 5).join(" → ")} → … Let one of these routes through.`;
    throw new PagingError("config", message);
  }

  /** Asks the guards of the screen on top of `to` and, if they allow it, loads its code. */
  async enter(passage: Passage, turn: Turn): Promise<Verdict> {
    const target = topOf(passage.to);
    const { route } = this.#table.match(target.href) ?? {};
    for (const guard of this.#table.enterGuards(route)) {
      const verdict = await turn.wait(() => guard(this.#context(passage, passage.from.at(-1), target, turn)));
      if (!allows(verdict)) return verdict;
    }
    await turn.wait(() => this.#table.load(route));
    // The routes may have changed meanwhile, and another one's guards be due.
    if (this.#table.match(target.href)?.route.path !== route?.path) return this.enter(passage, turn);
  }

  /** Asks the screen on top, then each mounted one that would be removed, once. Undefined if all allow. */
  async #leave(passage: Passage, asked: Set<string>, turn: Turn): Promise<Verdict> {
    for (const entry of passage.from.toReversed()) {
      const context = this.#context(passage, entry, entry, turn);
      if (!context.removing && entry !== topOf(passage.from)) break;
      if (asked.has(entry.key) || !this.#mounts.isAdmitted(entry)) continue;
      asked.add(entry.key);
      const { beforeLeave } = this.#table.match(entry.href)?.route ?? {};
      for (const guard of [...this.leaveGuards.of(entry.key), beforeLeave]) {
        const verdict = await turn.wait(() => guard?.(context));
        if (!allows(verdict)) return verdict;
      }
    }
  }

  #context({ type, to }: Passage, from: Entry | undefined, guarded: Entry, { signal }: Turn): GuardContext {
    return {
      type,
      to: this.#addresses.locate(topOf(to)),
      from: from && this.#addresses.locate(from),
      params: this.#table.match(guarded.href)?.params ?? {},
      removing: from !== undefined && !to.some(({ key }) => key === from.key),
      signal,
    };
  }
}
