import { useMemo, useState, useSyncExternalStore } from "react";
import type { Store } from "../core/store.js";
import type { Pager } from "../pager/pager.js";
import { createPages, type Pages, type PagesOptions } from "../pager/pages.js";
import { bindPager, type BoundPagerOptions } from "../viewport/bind-pager.js";
import { useCommitEffect } from "./use-controller.js";

export type UsePagerOptions<T> = BoundPagerOptions<T>;

/** A pager that lives as long as the component, and never makes it render. Options may be written inline. */
export function usePager<T>(options: UsePagerOptions<T>): Pager<T> {
  const [{ pager, update }] = useState(() => bindPager(options));
  useCommitEffect(() => update(options));
  useCommitEffect(() => {
    void pager.start();
    return pager.cancel;
  }, [pager]);
  return pager;
}

/** Numbered pages over a pager, for `List` and `Pagination`. The options say only how they open. */
export function usePages<T>(pager: Pager<T>, options?: PagesOptions): Pages<T> {
  const [opening] = useState(options);
  return useMemo(() => createPages(pager, opening), [pager, opening]);
}

/** The state of a pager or of its pages, or a part of it. Renders again when that changes. */
export function usePagerState<State>(pager: Store<State>): State;
export function usePagerState<State, Part>(pager: Store<State>, select: (state: State) => Part): Part;
export function usePagerState<State>(pager: Store<State>, select?: (state: State) => unknown): unknown {
  const read = useMemo(() => {
    let state: State | undefined;
    let part: unknown;
    return () => {
      if (state !== pager.state) part = select ? select((state = pager.state)) : (state = pager.state);
      return part;
    };
  }, [pager, select]);
  return useSyncExternalStore(pager.subscribe, read, read);
}
