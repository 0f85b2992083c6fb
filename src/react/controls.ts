import { useRef, type InputHTMLAttributes, type ReactNode } from "react";
import type { Pager } from "../pager/pager.js";
import { loaderView, type LoaderOptions } from "../viewport/controls/loader.js";
import { paginationView, type PaginationOptions } from "../viewport/controls/pagination.js";
import { bindSearchBox, searchBoxView, type SearchBoxOptions } from "../viewport/controls/search-box.js";
import { syncUrl, type SyncUrlOptions } from "../viewport/restore/sync-url.js";
import { h, mergeProps, type ElementProps } from "./kit.js";
import { useCommitEffect } from "./use-controller.js";
import { usePagerState } from "./use-pager.js";

export const Loader = (props: LoaderOptions): ReactNode => loaderView(h, props);

export function Pagination(props: PaginationOptions & ElementProps): ReactNode {
  usePagerState(props.pages);
  return paginationView(h, props, mergeProps({ className: "unspool unspool-pagination" }, props));
}

type InputProps = Omit<InputHTMLAttributes<HTMLInputElement>, "value" | "defaultValue">;

/** An input that searches a pager, and shows the pager's search. */
export function SearchBox({ pager, label, placeholder, ...props }: SearchBoxOptions & InputProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  useCommitEffect(() => bindSearchBox(input.current!, pager), [pager]);
  const merged = mergeProps({ className: "unspool unspool-search" }, props as ElementProps);
  return searchBoxView(h, { pager, label, placeholder }, { ...props, ...merged, ref: input });
}

/** Keeps a pager's search, sort and filters, and its page, in the URL. */
export function useUrlSync<T>(pager: Pager<T>, { pages, prefix }: SyncUrlOptions = {}): void {
  useCommitEffect(() => syncUrl(pager, { pages, prefix }), [pager, pages, prefix]);
}
