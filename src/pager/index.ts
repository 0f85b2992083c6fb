export { createPager } from "./create-pager.js";
export type { PagerEvent, PagerOptions, Start } from "./options.js";
export type {
  EditOptions,
  EditResult,
  InsertOptions,
  Pager,
  PagerState,
  RefreshOptions,
  RemoveOptions,
  RestoreOptions,
  Snapshot,
  SnapshotOptions,
} from "./pager.js";
export type { Edge, Row, Rows, RowsState, ShowOptions, Splice } from "./rows.js";
export { connectLive, type LiveEvent, type LiveFeed, type LiveOptions } from "./live.js";
export { createPages, type Pages, type PagesOptions, type PagesState } from "./pages.js";
export { performanceTimeline } from "./timeline.js";
