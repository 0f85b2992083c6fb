// What the router keeps in `history.state`. Each history entry holds the whole stack up to its
// screen, so that a reload or a jump of any length needs nothing else:
//
//   { unspoolRouter: { version: 1, stack: [{ key, href, state, at }, ...], spent?: true } }
import { PagingError } from "../../core/error.js";
import type { Entry, Stack } from "./entry.js";

const VERSION = 1;
export const MAX_DEPTH = 100;
const MAX_STATE_SIZE = 500_000;

export interface StoredStack {
  stack: Stack;
  /** The entry exists only because pushing it removed those that lay ahead. */
  spent?: boolean;
}

/** Roughly the characters or bytes that `value` holds. Stops counting past the limit. */
function sizeOf(value: unknown): number {
  const pending = [value];
  const seen = new Set<unknown>();
  let size = 0;
  while (pending.length > 0 && size <= MAX_STATE_SIZE) {
    const next = pending.pop();
    size += typeof next === "string" ? next.length + 1 : 4;
    if (typeof next !== "object" || next === null || seen.has(next)) continue;
    seen.add(next);
    if (next instanceof ArrayBuffer || ArrayBuffer.isView(next)) size += next.byteLength;
    else if (Array.isArray(next) || next instanceof Set) for (const part of next) pending.push(part);
    else for (const pair of next instanceof Map ? next : Object.entries(next)) pending.push(...pair);
  }
  return size;
}

/** A copy of a screen's state as the browser will store it. Throws if it cannot be stored. */
export function copyState(state: unknown): unknown {
  if (sizeOf(state) > MAX_STATE_SIZE) {
    const message = `A screen's state may hold about ${MAX_STATE_SIZE} characters. Pass an id, and keep the data elsewhere.`;
    throw new PagingError("config", message);
  }
  try {
    // Jest's jsdom has no `structuredClone`, and stores state as it is.
    return typeof structuredClone === "function" ? structuredClone(state) : state;
  } catch (cause) {
    const message =
      "The browser cannot store this state. Pass plain data: no function, element or reactive proxy.";
    throw new PagingError("config", message, { cause });
  }
}

/** A value for `history.state`, with the fields that others have put in `previous`. */
export function encode({ stack, spent }: StoredStack, previous?: unknown): object {
  // The deeper screens' state is left out past the limit. Their own entries still hold it.
  let room = MAX_STATE_SIZE;
  const bounded: Entry[] = [];
  for (const entry of stack.toReversed()) {
    if (bounded.length > 0 && room >= 0) room -= sizeOf(entry.state);
    bounded.unshift(room >= 0 ? entry : { ...entry, state: undefined });
  }
  const others = typeof previous === "object" ? previous : undefined;
  return { ...others, unspoolRouter: { version: VERSION, stack: bounded, ...(spent && { spent }) } };
}

function isEntry(value: unknown): value is Entry {
  const { key, href, at }: Partial<Entry> = Object(value);
  return typeof key === "string" && typeof href === "string" && href[0] === "/" && Number.isSafeInteger(at);
}

/** Undefined for state that is absent, someone else's, corrupt or of another version. */
export function decode(state: unknown): StoredStack | undefined {
  const { version, stack, spent }: Record<string, unknown> = Object(Object(state).unspoolRouter);
  if (version !== VERSION || !Array.isArray(stack) || stack.length > MAX_DEPTH) return undefined;
  const entries: unknown[] = Array.from(stack);
  if (entries.length === 0 || !entries.every(isEntry)) return undefined;
  const isOrdered = entries.every((entry, index) => index === 0 || entry.at > entries[index - 1]!.at);
  const isDistinct = new Set(entries.map((entry) => entry.key)).size === entries.length;
  return isOrdered && isDistinct ? { stack: entries, spent: spent === true } : undefined;
}
