import { PagingError } from "../../core/error.js";
import { queryFingerprint } from "../../core/fingerprint.js";
import { keyReader } from "../../core/key.js";
import type { PageRequest, Source } from "../../core/source.js";
import { byOffset } from "../by-offset.js";
import { select, type ArrayOptions } from "./select.js";

/** How many queries keep their result, so that a page costs a slice and not a sort. */
const KEPT_QUERIES = 8;

/**
 * A source that searches, filters and sorts an array, as SQL would. Pass a function for an array that the
 * application replaces. An item changed in place is sorted and filtered anew on a refresh.
 */
export function fromArray<T>(
  items: readonly T[] | (() => readonly T[]),
  options: ArrayOptions<T> = {},
): Source<T> {
  const can = { end: true, before: true, index: true, around: true };
  const results = new Map<string, readonly T[]>();
  let lastArray: readonly T[] = [];
  let lastItems: readonly T[] = [];

  function resultOf({ query, fresh, position }: PageRequest<T>): readonly T[] {
    const array = typeof items === "function" ? items() : items;
    if (!Array.isArray(array))
      throw new PagingError("config", "fromArray needs an array, or a function that returns one at once.");
    if (!query.search && !query.filters.length && !query.sort.length) return array;

    const recheck = array !== lastArray || position.kind === "start";
    const changed =
      array.length !== lastItems.length || (recheck && array.some((item, at) => item !== lastItems[at]));
    lastArray = array;
    if (fresh || changed) {
      results.clear();
      lastItems = [...array];
    }
    const name = queryFingerprint(query);
    const result = results.get(name) ?? select(array, query, options);
    results.delete(name);
    results.set(name, result);
    if (results.size > KEPT_QUERIES) results.delete(results.keys().next().value!);
    return result;
  }

  return {
    can,
    async load(request) {
      const result = resultOf(request);
      let { position } = request;
      if (position.kind === "around") {
        const keyOf = keyReader(options.key);
        const key = String(position.key);
        const found = result.findIndex((item) => String(keyOf(item)) === key);
        position = { kind: "index", index: Math.max(0, found - Math.floor(request.size / 2)) };
      }
      const slices = byOffset(({ offset, size }) => ({
        items: result.slice(offset, offset + size),
        total: result.length,
      }));
      return { ...(await slices.load({ ...request, position })), can };
    },
  };
}
