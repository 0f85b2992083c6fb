import { attempt } from "./storage.js";

interface Navigation extends EventTarget {
  currentEntry: { key: string } | null;
  activation?: { navigationType: string; entry: { key: string } } | null;
}

export const navigation = (): Navigation | undefined => (window as { navigation?: Navigation }).navigation;

/** Names the current history entry, the same after a reload. It needs nothing from a router. */
export function currentEntry(): string {
  let key: unknown = navigation()?.currentEntry?.key ?? history.state?.unspoolEntry;
  if (!key) {
    key = Math.random().toString(36).slice(2);
    // A state that is not an object is the application's to keep as it is.
    const isFree = typeof (history.state ?? {}) === "object";
    if (isFree) attempt(() => history.replaceState({ ...history.state, unspoolEntry: key }, ""));
  }
  // A router that replaces one page by another keeps the entry.
  return `${key}:${location.pathname}`;
}

/** A link to the page that is showing reuses its entry, yet is a new visit. `savedBy` is a time origin. */
export function isRevisit(savedBy: number): boolean {
  const { activation, currentEntry } = navigation() ?? {};
  const isReplaced = activation?.navigationType === "replace" && activation.entry.key === currentEntry?.key;
  return isReplaced && savedBy !== performance.timeOrigin;
}
