import { fingerprint } from "../core/fingerprint.js";
import { createPager } from "../pager/index.js";
import type { PagerOptions } from "../pager/options.js";
import type { Pager } from "../pager/pager.js";

export interface BoundPagerOptions<T> extends PagerOptions<T> {
  /** The list restarts when one of these changes. So it does when the source's URL changes. */
  readonly deps?: readonly unknown[];
  /** While `false`, nothing loads. */
  readonly enabled?: boolean;
}

/** A pager that follows options which a component states anew on each render. */
export interface BoundPager<T> {
  readonly pager: Pager<T>;
  /** Applies what differs from the last options. A change made through the pager stands until then. */
  update(options: BoundPagerOptions<T>): void;
}

const isSame = (a: readonly unknown[] = [], b: readonly unknown[] = []) =>
  a.length === b.length && a.every((value, at) => Object.is(value, b[at]));

export function bindPager<T>(initial: BoundPagerOptions<T>): BoundPager<T> {
  // The pager reads its options when it needs them, so it always finds the newest callbacks here.
  const live = { ...initial };
  const inner = createPager(live);
  const pager: Pager<T> = Object.create(inner);
  for (const name of ["start", "show", "loadNext", "loadPrevious", "refresh", "retry"] as const) {
    const method = inner[name] as (...args: unknown[]) => Promise<void>;
    Object.defineProperty(pager, name, {
      value: (...args: unknown[]) => (live.enabled === false ? Promise.resolve() : method(...args)),
    });
  }
  // Compared as text, since Vue changes arrays in place.
  const queryOf = ({ search = "", sort = [], filters = [] }: BoundPagerOptions<T>) =>
    [search, fingerprint(sort), fingerprint(filters)] as const;
  let [lastSearch, lastSort, lastFilters] = queryOf(initial);

  return {
    pager,
    update(options) {
      const restarts = !isSame(options.deps, live.deps) || options.source.id !== live.source.id;
      const starts = options.enabled !== false && live.enabled === false;
      for (const name in live) delete live[name as keyof typeof live];
      Object.assign(live, options);

      const [search, sort, filters] = queryOf(options);
      if (restarts) inner.reset();
      if (sort !== lastSort || filters !== lastFilters || (search !== lastSearch && (restarts || starts))) {
        inner.setQuery({
          ...(search !== lastSearch && { search }),
          ...(sort !== lastSort && { sort: options.sort ?? [] }),
          ...(filters !== lastFilters && { filters: options.filters ?? [] }),
        });
      } else if (search !== lastSearch) {
        if (options.enabled === false) inner.setQuery({ search });
        else inner.search(search);
      }
      [lastSearch, lastSort, lastFilters] = [search, sort, filters];
      if (restarts || starts) void pager.start();
    },
  };
}
