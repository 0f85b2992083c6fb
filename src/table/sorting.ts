import type { Sort } from "../core/query.js";
import type { Pager } from "../pager/pager.js";

/** Ascending, then descending, then not at all. With `adds`, the other sorted columns stay. */
export function cycleSort<T>(pager: Pager<T>, field: string, adds: boolean): void {
  const { sort } = pager.state.query;
  const now = sort.find((by) => by.field === field)?.direction;
  const next: Sort[] = now === "desc" ? [] : [{ field, direction: now ? "desc" : "asc" }];
  if (!adds) pager.setSort(next);
  else pager.setSort(now ? sort.flatMap((by) => (by.field === field ? next : by)) : [...sort, ...next]);
}
