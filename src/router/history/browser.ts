import { PagingError } from "../../core/error.js";
import type { RouterHistory } from "./history.js";

/** `history.go` says nothing when there is nowhere to go, so a wait for it has to end somehow. */
const PATIENCE = { guessing: 2000, knowing: 10_000 };

/** A move ends at its entry or, if that belonged to another page, when the reader comes back. */
const ARRIVALS = ["popstate", "pageshow"];

/** The part of the Navigation API that tells what `history` does not. Older browsers lack it. */
interface Entries extends EventTarget {
  currentEntry: { index: number; key: string } | null;
  entries(): { key: string }[];
}

/** The history of `window`. Creating it changes nothing. */
export function createBrowserHistory(window: Window = globalThis.window): RouterHistory {
  if (!window?.history) {
    const message =
      "There is no browser history here. Pass { history: createMemoryHistory(url) } to the router.";
    throw new PagingError("config", message);
  }
  const { history, location } = window;
  const api = (window as { navigation?: Entries }).navigation;
  const navigation = api?.currentEntry ? api : undefined;
  const index = () => navigation?.currentEntry?.index ?? 0;

  // Without the Navigation API, only a new visit or a push of our own proves that nothing is ahead.
  let mayBeAhead = history.state !== null;
  let writing = false;
  let arrive: (() => void) | undefined;

  function write(method: "pushState" | "replaceState", href: string, state: unknown) {
    writing = true;
    try {
      history[method](state, "", `${location.protocol}//${location.host}${href}`);
    } finally {
      writing = false;
    }
  }

  return {
    window,
    origin: `${location.protocol}//${location.host}`,
    get href() {
      return location.pathname + location.search + location.hash;
    },
    get state() {
      return history.state;
    },
    get behind() {
      return navigation ? index() : history.length - 1;
    },
    get ahead() {
      return navigation ? index() < navigation.entries().length - 1 : mayBeAhead;
    },
    push(href, state) {
      write("pushState", href, state);
      mayBeAhead = false;
    },
    replace: (href, state) => write("replaceState", href, state),
    go: (delta) => history.go(delta),

    async travel(delta) {
      // `go(0)` would reload the page.
      if (delta === 0) return;
      history.go(delta);
      const staysInside = navigation
        ? navigation.entries()[index() + delta]
        : Math.abs(delta) < history.length && (delta < 0 || mayBeAhead);
      if (!staysInside) return;
      await new Promise<void>((resolve) => {
        const done = (event?: Event) => {
          if (event?.type === "pageshow" && !(event as PageTransitionEvent).persisted) return;
          window.clearTimeout(timer);
          for (const type of ARRIVALS) window.removeEventListener(type, done);
          mayBeAhead = true;
          arrive = undefined;
          resolve();
        };
        const timer = window.setTimeout(done, navigation ? PATIENCE.knowing : PATIENCE.guessing);
        arrive = done;
        for (const type of ARRIVALS) window.addEventListener(type, done);
      });
    },

    mark() {
      const { length } = history;
      const key = navigation?.currentEntry?.key;
      return () => {
        if (!navigation) return history.length > length ? history.length - length : undefined;
        const marked = navigation.entries().findIndex((entry) => entry.key === key);
        return marked < 0 ? undefined : index() - marked;
      };
    },

    listen(listener) {
      const onPopState = (event: PopStateEvent) => {
        if (arrive) return arrive();
        mayBeAhead = true;
        listener({ traversed: true, animated: event.hasUAVisualTransition === true });
      };
      const onEntryChange = (event: Event) => {
        const { navigationType } = event as { navigationType?: string };
        if (!writing && navigationType !== "traverse") listener({ traversed: false, animated: false });
      };
      window.addEventListener("popstate", onPopState);
      navigation?.addEventListener("currententrychange", onEntryChange);
      return () => {
        window.removeEventListener("popstate", onPopState);
        navigation?.removeEventListener("currententrychange", onEntryChange);
      };
    },
  };
}
