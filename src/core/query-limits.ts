import { PagingError } from "./error.js";
import type { Query } from "./query.js";

const MAX_SEARCH = 1000;
const MAX_SORTS = 8;
const MAX_FILTERS = 20;
const MAX_LIST = 1000;
const MAX_DEPTH = 16;

const isDeep = (value: unknown, depth = 1): boolean =>
  Object(value) === value &&
  (depth > MAX_DEPTH || Object.values(value!).some((part) => isDeep(part, depth + 1)));

function check(tooMuch: boolean, parameter: string, most: string): void {
  if (tooMuch) throw new PagingError("config", `${parameter} may have at most ${most}.`, { parameter });
}

/** Refuses a query that is larger than a server should take from a client. */
export function checkLimits({ search, sort, filters }: Query): void {
  check(search.length > MAX_SEARCH, "q", `${MAX_SEARCH} characters`);
  check(sort.length > MAX_SORTS, "sort", `${MAX_SORTS} fields`);
  check(filters.length > MAX_FILTERS, "filter", `${MAX_FILTERS} conditions`);
  for (const { field, op, value } of filters) {
    const parameter = `filter[${field}][${op}]`;
    const length = value instanceof Set ? value.size : Array.isArray(value) ? value.length : 1;
    check(length > MAX_LIST, parameter, `${MAX_LIST} values`);
    check(isDeep(value), parameter, `${MAX_DEPTH} levels of nesting`);
  }
}
