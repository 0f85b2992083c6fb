import { PagingError } from "../../core/error.js";
import { pathOf } from "../addresses.js";
import { createEntry, topOf, type Entry, type Stack } from "./entry.js";
import type { RouterHistory } from "./history.js";
import { decode, encode, MAX_DEPTH } from "./stored-stack.js";

const withTop = (stack: Stack, change: Partial<Entry>): Stack =>
  stack.with(-1, { ...topOf(stack), ...change });

/** Reads the stack from a history and writes it there. The history is the truth; this only follows it. */
export class Ledger {
  readonly #history: RouterHistory;
  /** The stack of the history's current entry, when it was last read or written. */
  stack: Stack;
  #distance: () => number | undefined;

  /** Only reads. */
  constructor(history: RouterHistory) {
    this.#history = history;
    this.#distance = history.mark();
    const stored = this.#stored()?.stack;
    this.stack = stored ? withTop(stored, { href: history.href }) : [createEntry(history.href)];
  }

  /**
   * Catches up with whatever moved or rewrote the history, and labels an entry that is not yet ours.
   * `isNew` says that the entry was not: a link to a fragment or another script made it.
   */
  async read(traversed = false): Promise<{ stack: Stack; isNew: boolean }> {
    if (this.#stored()?.spent) await this.#history.travel(-1);
    const { href } = this.#history;
    const last = topOf(this.stack);
    const distance = this.#distance();
    const stored = this.#stored()?.stack;
    // Another script's `pushState(history.state, ...)` copies our label to an entry further on.
    const isCopy = stored && distance && topOf(stored).key === last.key && topOf(stored).at === last.at;
    if (stored && !isCopy) {
      this.#settle(
        withTop(stored, { href }).map((entry, index) => this.#merge(entry, index === stored.length - 1)),
      );
      return { stack: this.stack, isNew: false };
    }

    const at = last.at + (distance ?? (traversed && href !== last.href ? 1 : 0));
    const owner = this.stack.find((entry) => entry.at >= at) ?? last;
    const top =
      pathOf(owner.href) === pathOf(href) ? { ...owner, href, at } : createEntry(href, undefined, at);
    const below = this.stack.filter((entry) => entry.at < at && entry.key !== top.key);
    this.#write("replace", [...below, this.#merge(top, true)], this.#history.state);
    return { stack: this.stack, isNew: true };
  }

  /** Writes a stack whose top is a new screen, and leaves nothing for Forward to return to. */
  async add(stack: Stack): Promise<Stack> {
    const parent = stack.at(-2);
    const history = this.#history;
    const replacesCurrent = parent && topOf(this.stack).at === parent.at + 1 && !history.ahead;
    if (!replacesCurrent) await this.#travelTo(parent?.at ?? Math.min(0, this.stack[0]!.at));

    const { at } = topOf(this.stack);
    if (parent && at <= parent.at) return this.#write("push", withTop(stack, { at: parent.at + 1 }));
    const written = this.#write("replace", withTop(stack, { at }));
    if (history.ahead) {
      // Only a push removes the entries ahead, and here there is none of ours behind to push from.
      history.push(topOf(written).href, encode({ stack: written, spent: true }));
      await history.travel(-1);
      this.#settle(written);
    }
    return written;
  }

  /** Writes a new address or state for the screen on top: in its entry, or in a further one. */
  amend(stack: Stack, method: "push" | "replace"): Stack {
    const at = topOf(this.stack).at + (method === "push" ? 1 : 0);
    return this.#write(method, withTop(stack, { at }), this.#history.state);
  }

  /** Moves to the entry of the screen on top of `stack`. */
  async returnTo(stack: Stack): Promise<Stack> {
    await this.#travelTo(topOf(stack).at);
    const reached = topOf(this.stack);
    if (reached.key === topOf(stack).key) return this.stack;
    // Browsers keep 50 entries or so. The nearest one stands in for one that is gone.
    const at = Math.max(reached.at, (stack.at(-2)?.at ?? -Infinity) + 1);
    return this.#write("replace", withTop(stack, { at }));
  }

  async #travelTo(at: number): Promise<void> {
    const delta = Math.max(at - topOf(this.stack).at, -this.#history.behind);
    if (delta === 0) return;
    await this.#history.travel(delta);
    await this.read();
  }

  /** What the current entry stores, unless someone has since given the entry another path. */
  #stored() {
    const stored = decode(this.#history.state);
    return stored && pathOf(topOf(stored.stack).href) === pathOf(this.#history.href) ? stored : undefined;
  }

  /** Entries further on hold old copies of a screen, so what is already known of it comes first. */
  #merge(entry: Entry, isTop: boolean): Entry {
    const known = this.stack.find(({ key }) => key === entry.key);
    if (!known) return entry;
    const state = isTop && known.state === undefined ? entry.state : known.state;
    const isSame = known.at === entry.at && (!isTop || known.href === entry.href) && state === known.state;
    return isSame ? known : { ...entry, state };
  }

  #write(method: "push" | "replace", whole: Stack, previous?: unknown): Stack {
    const stack = whole.slice(-MAX_DEPTH);
    const { href, key } = topOf(stack);
    let cause: unknown;
    try {
      this.#history[method](href, encode({ stack }, previous));
    } catch (error) {
      cause = error;
    }
    // Past their rate limits Safari throws, and Chromium silently does nothing.
    const stored = this.#stored();
    if (cause || !stored || topOf(stored.stack).key !== key) {
      const message =
        "The browser refused to change its history, as it does after many changes in a few seconds. Navigate less often.";
      throw new PagingError("rate-limit", message, { cause });
    }
    this.#settle(stack);
    return stack;
  }

  #settle(stack: Stack): void {
    this.stack = stack;
    this.#distance = this.#history.mark();
  }
}
