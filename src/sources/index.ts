export { fromArray } from "./array/from-array.js";
export type { ArrayOptions } from "./array/select.js";
export { byCursor, type CursorOptions, type CursorRequest, type CursorResult } from "./by-cursor.js";
export { byOffset, type OffsetRequest } from "./by-offset.js";
export { byPage, type PageNumberOptions, type PageNumberRequest } from "./by-page.js";
export type { CountedResult } from "./counted.js";
export { reversed } from "./reversed.js";
export { fromUrl, type Inspection, type UrlSource } from "./http/from-url.js";
export type { UrlOptions } from "./http/options.js";
