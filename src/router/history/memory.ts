import { hrefOf } from "../addresses.js";
import type { HistoryChange, RouterHistory } from "./history.js";

/** A history for tests and servers, opened at a path or at a request's whole URL. */
export function createMemoryHistory(url: string | URL = "/"): RouterHistory {
  const origin = "http://localhost";
  // A request's path may begin with two slashes, and is still a path.
  const start = new URL(String(url).startsWith("/") ? origin + url : url, origin);
  const entries: { href: string; state: unknown }[] = [{ href: hrefOf(start), state: null }];
  const listeners = new Set<(change: HistoryChange) => void>();
  let index = 0;

  function move(delta: number): boolean {
    if (delta === 0 || !entries[index + delta]) return false;
    index += delta;
    return true;
  }

  return {
    origin: start.origin,
    get href() {
      return entries[index]!.href;
    },
    get state() {
      return entries[index]!.state;
    },
    get behind() {
      return index;
    },
    get ahead() {
      return index < entries.length - 1;
    },
    push(href, state) {
      entries.splice(++index, Infinity, { href, state });
    },
    replace(href, state) {
      entries[index] = { href, state };
    },
    go(delta) {
      if (move(delta)) for (const listener of listeners) listener({ traversed: true, animated: false });
    },
    travel: async (delta) => void move(delta),
    mark() {
      const marked = index;
      return () => index - marked;
    },
    listen(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}
