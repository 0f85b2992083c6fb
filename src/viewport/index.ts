export type { LoaderKind } from "./controls/loader.js";
export { bindSearchBox } from "./controls/search-box.js";
export type { ListMessages } from "./list/messages.js";
export type { ListHandle, ListSlots, LoadResult, PullOptions } from "./list/options.js";
export type { RestoreOption } from "./restore/restore.js";
export { clearSavedPlaces } from "./restore/storage.js";
export { syncUrl, type SyncUrlOptions } from "./restore/sync-url.js";
export { contentStyle, rowProps } from "./row-props.js";
export type {
  LayoutOptions,
  LoadedRow,
  ScrollHandle,
  ScrollOptions,
  Threshold,
  UnloadedRow,
  View,
  Viewport,
  ViewportOptions,
  ViewportParts,
  ViewRow,
} from "./types.js";
export { createViewport } from "./viewport.js";
export type { PaginationMessages } from "./controls/pagination.js";
export { es } from "./spanish.js";
