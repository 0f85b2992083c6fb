import { PagingError } from "../../core/error.js";
import type { KeyOption } from "../../core/key.js";
import { compareValues, readField } from "../../core/order.js";
import type { Query, Sort } from "../../core/query.js";
import { fold } from "../../core/text-pattern.js";
import { filterTest, type Compare, type Operator } from "./operators.js";

export interface ArrayOptions<T> {
  /** Breaks ties in a sort, and finds the item that a list opens around. `"id"` by default. */
  readonly key?: KeyOption<T>;
  /** All that may be sorted or filtered by. By default, any field that some item has. */
  readonly fields?: readonly string[];
  /** The fields that a search reads. By default, every top-level field that holds text. */
  readonly search?: readonly string[];
  /** Orders text, such as `new Intl.Collator("sv").compare`. By default, by code unit. */
  readonly compare?: (a: string, b: string) => number;
  /** The application's own filter operators. */
  readonly operators?: Readonly<Record<string, Operator>>;
}

function comparer(compareText: ArrayOptions<unknown>["compare"]): Compare {
  if (!compareText) return compareValues;
  return (a, b) => (typeof a === "string" && typeof b === "string" ? compareText(a, b) : compareValues(a, b));
}

function searchTest(search: string, fields?: readonly string[]): (item: unknown) => boolean {
  const part = fold(search);
  const holds = (value: unknown) => value != null && fold(String(value)).includes(part);
  if (fields) return (item) => fields.some((field) => holds(readField(item, field)));
  return (item) =>
    item && typeof item === "object"
      ? Object.values(item).some((value) => typeof value === "string" && holds(value))
      : holds(item);
}

/** Dates compare far faster as numbers. NaN has no place in any order, so it counts as null. */
function sortValue(value: unknown): unknown {
  const plain = value instanceof Date ? value.getTime() : value;
  return Number.isNaN(plain) ? null : plain;
}

function sorted<T>(items: readonly T[], sort: readonly Sort[], options: ArrayOptions<T>): T[] {
  const { key = "id" } = options;
  const compare = comparer(options.compare);
  const columns = sort.map(({ field, direction }) => ({
    values: items.map((item) => sortValue(readField(item, field))),
    sign: direction === "desc" ? -1 : 1,
    compare,
  }));
  columns.push({
    values: items.map((item) => (typeof key === "function" ? key(item) : readField(item, key))),
    sign: columns.at(-1)!.sign,
    compare: compareValues,
  });
  const order = Array.from(items.keys()).sort((a, b) => {
    for (const { values, sign, compare } of columns) {
      const order = compare(values[a], values[b]);
      if (order) return sign * order;
    }
    return 0;
  });
  return order.map((index) => items[index]!);
}

/** The items that a query selects, in its order. With no sort they keep the array's order. */
export function select<T>(items: readonly T[], query: Query, options: ArrayOptions<T>): readonly T[] {
  function checkField(field: string, parameter: string): void {
    const known = options.fields
      ? options.fields.includes(field)
      : !items.length || items.some((item) => !/undefined|function/.test(typeof readField(item, field)));
    if (known) return;
    const offered = options.fields ? ` Use one of: ${options.fields.join(", ")}.` : "";
    throw new PagingError("config", `There is no field "${field}" to sort or filter by.${offered}`, {
      parameter,
    });
  }

  for (const { field } of query.sort) checkField(field, "sort");
  const tests = query.filters.map((filter) => {
    checkField(filter.field, `filter[${filter.field}][${filter.op}]`);
    const test = filterTest(filter, comparer(options.compare), options.operators);
    return (item: unknown) => test(readField(item, filter.field));
  });
  if (query.search) tests.push(searchTest(query.search, options.search));

  const matches = tests.length ? items.filter((item) => tests.every((test) => test(item))) : items;
  return query.sort.length ? sorted(matches, query.sort, options) : matches;
}
