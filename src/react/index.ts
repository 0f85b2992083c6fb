"use client";

export type {
  Headless as UseViewportResult,
  HeadlessOptions as UseViewportOptions,
} from "../viewport/headless.js";
export type { ListHandle } from "../viewport/list/options.js";
export { List, type ListProps } from "./list.js";
export { usePager, usePagerState, usePages, type UsePagerOptions } from "./use-pager.js";
export { useViewport } from "./use-viewport.js";
export type { LoaderOptions } from "../viewport/controls/loader.js";
export type { PaginationOptions } from "../viewport/controls/pagination.js";
export type { SearchBoxOptions } from "../viewport/controls/search-box.js";
export { Loader, Pagination, SearchBox, useUrlSync } from "./controls.js";
export type { TableHandle } from "../table/options.js";
export { Table, type TableColumn, type TableProps } from "./table.js";
