import { isQueryParam, readQuery, writeQuery } from "../../core/query-params.js";
import type { Store } from "../../core/store.js";
import type { Pager } from "../../pager/pager.js";
import { listen } from "../scroller.js";
import { attempt } from "./storage.js";

export interface SyncUrlOptions {
  /** Numbered pages of the pager, whose page goes in the URL too. */
  pages?: Store<{ page: number }> & { goTo(page: number): unknown };
  /** Goes before each parameter's name, for a page with several lists. */
  prefix?: string;
}

/** Vue Router keeps a copy of the address in the state, and puts it back in the URL when it leaves. */
function stateWith({ search, hash }: URL): unknown {
  const { state } = history;
  const hasCopy = typeof state?.current === "string" && "forward" in state && !hash.startsWith("#/");
  return hasCopy ? { ...state, current: state.current.split(/[?#]/)[0] + search + hash } : state;
}

/**
 * Keeps a pager's search, sort and filters in the URL, until the returned function is called. The URL's
 * query wins at first and after Back. It adds no history entries, and leaves other parameters alone.
 */
export function syncUrl<T>(pager: Pager<T>, { pages, prefix = "" }: SyncUrlOptions = {}): () => void {
  const life = new AbortController();
  const { pathname } = location;
  const text = (params: [string, string][]) => `${new URLSearchParams(params)}`;
  const nameOf = (name: string) => (name.startsWith(prefix) ? name.slice(prefix.length) : "");
  const isOurs = (name: string) => isQueryParam(nameOf(name)) || (!!pages && nameOf(name) === "page");
  const defaults = pager.state.query;
  let isReading = false;
  let written: string | undefined;

  function wanted(): [string, string][] {
    const params = writeQuery(pager.state.query);
    // A bare URL stands for the query that the application starts with, so an empty one has to be said.
    if (text(params) === text(writeQuery(defaults))) params.length = 0;
    else if (!params.length) params.push(["q", ""]);
    if (pages && pages.state.page > 1) params.push(["page", `${pages.state.page}`]);
    return params.map(([name, value]) => [prefix + name, value]);
  }

  function read(): void {
    if (location.pathname !== pathname) return;
    const params = [...new URLSearchParams(location.search)].filter(([name]) => isOurs(name));
    const bare = params.map(([name, value]): [string, string] => [nameOf(name), value]);
    // A link that was cut short or mistyped opens the ordinary list.
    const query = (bare.some(([name]) => isQueryParam(name)) && attempt(() => readQuery(bare))) || defaults;
    const page = Math.max(parseInt(new Map(bare).get("page")!) || 1, 1);
    isReading = true;
    if (text(writeQuery(query)) !== text(writeQuery(pager.state.query))) pager.setQuery(query);
    if (pages && page !== pages.state.page) pages.goTo(page);
    isReading = false;
    written = text(wanted());
  }

  function write(): void {
    const params = wanted();
    if (isReading || location.pathname !== pathname || text(params) === written) return;
    written = text(params);
    const url = new URL(location.href);
    url.search = text([...[...url.searchParams].filter(([name]) => !isOurs(name)), ...params]);
    attempt(() => history.replaceState(stateWith(url), "", url));
  }

  read();
  listen(window, life.signal, { popstate: read });
  const stops = [pager.subscribe(write), pages?.subscribe(write)];
  return () => {
    life.abort();
    for (const stop of stops) stop?.();
  };
}
