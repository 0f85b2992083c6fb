export interface HistoryChange {
  /** Back, Forward or a link to a fragment, and not some other script's `pushState`. */
  traversed: boolean;
  /** The browser has shown an animation of its own, as for a swipe. */
  animated: boolean;
}

/** What the router needs of a session history. Make one with `createBrowserHistory` or `createMemoryHistory`. */
export interface RouterHistory {
  /** The window whose history this is, if any. */
  readonly window?: Window;
  readonly origin: string;
  /** The current entry's path, search and hash. */
  readonly href: string;
  readonly state: unknown;
  /** At most this many entries lie behind the current one. */
  readonly behind: number;
  /** Whether any may lie ahead. */
  readonly ahead: boolean;
  push(href: string, state: unknown): void;
  replace(href: string, state: unknown): void;
  /** Moves as the Back and Forward buttons do: listeners hear of it. */
  go(delta: number): void;
  /** Moves without telling listeners. Resolves once there, or once it is clear that nothing moves. */
  travel(delta: number): Promise<void>;
  /** Marks the current entry. The result says how far the history has moved from it, where that is known. */
  mark(): () => number | undefined;
  /** Reports changes made by anyone but `push`, `replace` and `travel`. */
  listen(listener: (change: HistoryChange) => void): () => void;
}
