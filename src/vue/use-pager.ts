import {
  computed,
  markRaw,
  onMounted,
  onScopeDispose,
  getCurrentInstance,
  shallowRef,
  toRaw,
  toValue,
  watch,
  type ComputedRef,
  type MaybeRefOrGetter,
} from "vue";
import type { Source } from "../core/source.js";
import type { Store } from "../core/store.js";
import type { Pager } from "../pager/pager.js";
import { createPages, type Pages, type PagesOptions } from "../pager/pages.js";
import { bindPager, type BoundPagerOptions } from "../viewport/bind-pager.js";

type Reactive = "source" | "search" | "sort" | "filters" | "deps" | "enabled";

export type UsePagerOptions<T> = Omit<BoundPagerOptions<T>, Reactive> & {
  source: MaybeRefOrGetter<Source<T>>;
} & { [Name in Exclude<Reactive, "source" | "deps">]?: MaybeRefOrGetter<BoundPagerOptions<T>[Name]> } & {
  /** Its members may be refs and getters too. */
  deps?: MaybeRefOrGetter<readonly unknown[]>;
};

/** Plain copies, so that the pager's query does not change under it, and so that every field is tracked. */
const copies = <Part extends object>(parts: readonly Part[] | undefined) =>
  parts?.map(
    (part) =>
      Object.fromEntries(
        Object.entries(part).map(([name, value]) => [name, Array.isArray(value) ? [...value] : toRaw(value)]),
      ) as Part,
  );

/** A pager that lives as long as the component. Its source and its query may be refs or getters. */
export function usePager<T>(options: MaybeRefOrGetter<UsePagerOptions<T>>): Pager<T> {
  const read = (): BoundPagerOptions<T> => {
    const given = toValue(options);
    return {
      ...given,
      source: toRaw(toValue(given.source)),
      search: toValue(given.search),
      sort: copies(toValue(given.sort)),
      filters: copies(toValue(given.filters)),
      deps: toValue(given.deps)?.map((value) => toValue(value)),
      enabled: toValue(given.enabled),
    };
  };
  const { pager, update } = bindPager(read());
  watch(read, update);
  if (getCurrentInstance()) onMounted(pager.start);
  else void pager.start();
  onScopeDispose(pager.dispose, true);
  return markRaw(pager);
}

/** Numbered pages over a pager, for `List` and `Pagination`. The options say only how they open. */
export const usePages = <T>(pager: Pager<T>, options?: PagesOptions): Pages<T> =>
  markRaw(createPages(toRaw(pager), options));

/** The state of a pager or of its pages, or a part of it, as a ref. */
export function usePagerState<State>(pager: MaybeRefOrGetter<Store<State>>): ComputedRef<State>;
export function usePagerState<State, Part>(
  pager: MaybeRefOrGetter<Store<State>>,
  select: (state: State) => Part,
): ComputedRef<Part>;
export function usePagerState<State>(
  pager: MaybeRefOrGetter<Store<State>>,
  select: (state: State) => unknown = (state) => state,
): ComputedRef<unknown> {
  const changes = shallowRef(0);
  const store = () => toRaw(toValue(pager));
  watch(store, (current, _, onCleanup) => onCleanup(current.subscribe(() => changes.value++)), {
    immediate: true,
    flush: "sync",
  });
  return computed(() => (void changes.value, select(store().state)));
}
