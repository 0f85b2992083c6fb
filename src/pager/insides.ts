import { PagingError } from "../core/error.js";
import type { Core } from "./core.js";
import type { Loader } from "./loader.js";
import type { Pager } from "./pager.js";

export interface Insides<T> {
  readonly core: Core<T>;
  readonly loader: Loader<T>;
}

/** What the separately imported features need of each pager. By `subscribe`, which a wrapper passes on. */
export const insides = /* @__PURE__ */ new WeakMap<object, unknown>();

export function insidesOf<T>(pager: Pager<T>): Insides<T> {
  const found = insides.get(pager?.subscribe);
  if (found) return found as Insides<T>;
  throw new PagingError("config", "Pass a pager that createPager or usePager returned.");
}
