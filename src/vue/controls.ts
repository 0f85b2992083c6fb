import {
  defineComponent,
  onMounted,
  onScopeDispose,
  shallowRef,
  toRaw,
  watchPostEffect,
  type FunctionalComponent,
} from "vue";
import type { Pager } from "../pager/pager.js";
import { loaderView, type LoaderOptions } from "../viewport/controls/loader.js";
import { paginationView, type PaginationOptions } from "../viewport/controls/pagination.js";
import { bindSearchBox, searchBoxView, type SearchBoxOptions } from "../viewport/controls/search-box.js";
import { syncUrl, type SyncUrlOptions } from "../viewport/restore/sync-url.js";
import { h } from "./kit.js";
import { usePagerState } from "./use-pager.js";

export const Loader: FunctionalComponent<LoaderOptions> = /* @__PURE__ */ Object.assign(
  (props: LoaderOptions) => loaderView(h, props),
  { props: ["kind", "size", "color", "message", "label", "count"] as (keyof LoaderOptions)[] },
);

export const Pagination = /* @__PURE__ */ defineComponent(
  (props: PaginationOptions) => {
    const state = usePagerState(() => props.pages);
    return () => (void state.value, paginationView(h, props));
  },
  { name: "UnspoolPagination", props: ["pages", "variant", "pageSizes", "messages"] },
);

/** An input that searches a pager, and shows the pager's search. */
export const SearchBox = /* @__PURE__ */ defineComponent(
  (props: SearchBoxOptions) => {
    const input = shallowRef<HTMLInputElement>();
    watchPostEffect((onCleanup) => input.value && onCleanup(bindSearchBox(input.value, toRaw(props.pager))));
    return () => searchBoxView(h, props, { ref: input });
  },
  { name: "UnspoolSearchBox", props: ["pager", "label", "placeholder"] },
);

/** Keeps a pager's search, sort and filters, and its page, in the URL. */
export function useUrlSync<T>(pager: Pager<T>, options?: SyncUrlOptions): void {
  let stop: (() => void) | undefined;
  onMounted(() => (stop = syncUrl(pager, options)));
  onScopeDispose(() => stop?.());
}
