export { PagingError, type ErrorDetails, type ErrorKind } from "./error.js";
export type { Key, KeyOption } from "./key.js";
export type { Filter, Query, Sort } from "./query.js";
export type { Selection } from "./selection.js";
export type { Abilities, Page, PageRequest, Position, Source, SourceEvent } from "./source.js";
export type { Store } from "./store.js";
export { unspool, type UnspoolOptions } from "./unspool.js";
