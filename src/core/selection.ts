import type { Key } from "./key.js";
import type { Query } from "./query.js";

/** Items named without loading them: a list of keys, or all that match a query less some keys. */
export type Selection =
  | { readonly keys: readonly Key[] }
  | { readonly query: Query; readonly except: readonly Key[] };
