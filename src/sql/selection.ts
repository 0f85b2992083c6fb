import { sql, type Expression } from "kysely";
import { PagingError } from "../core/error.js";
import { toQuery, type Filter, type Query } from "../core/query.js";
import { expression, select } from "./base-query.js";
import { readValues } from "./filters.js";
import type { Listing } from "./listing.js";
import type { Condition } from "./options.js";
import { refuse } from "./values.js";

const MAX_KEYS = 100_000;

export interface CheckedSelection {
  readonly query: Query;
  readonly keys: readonly unknown[];
  /** Whether `keys` are the only rows, or the rows left out. */
  readonly only: boolean;
}

/** A misspelt property would widen a bulk update, so none is ignored. */
function readObject(value: unknown, parameter: string, names: readonly string[]): Record<string, unknown> {
  if (!value || typeof value !== "object" || Array.isArray(value)) refuse(parameter, "an object");
  const stray = Object.keys(value).find((name) => !names.includes(name));
  if (stray === undefined) return value as Record<string, unknown>;
  const message = `${parameter} has "${stray.slice(0, 50)}", but may only have: ${names.join(", ")}.`;
  throw new PagingError("config", message, { parameter });
}

const readList = (value: unknown, parameter: string): unknown[] =>
  Array.isArray(value) ? value : refuse(parameter, "an array");

function readKeys(value: unknown, parameter: string): unknown[] {
  const keys = readList(value, parameter);
  if (keys.length > MAX_KEYS) refuse(parameter, `at most ${MAX_KEYS} keys. Select by a query instead`);
  for (const key of keys) {
    if (!/string|number|bigint/.test(typeof key)) refuse(parameter, "keys that are strings or numbers");
    if (typeof key === "number" && Math.abs(key) > Number.MAX_SAFE_INTEGER) {
      refuse(parameter, "keys past 2^53 as strings, since a number has lost their last digits");
    }
  }
  return keys;
}

function readFilter(filter: unknown): Filter {
  const { field, op, value } = readObject(filter, "selection.query.filters", ["field", "op", "value"]);
  if (typeof field === "string" && typeof op === "string") return { field, op, value };
  return refuse("selection.query.filters", "a field and an op in each filter");
}

/** Checks the form of a `Selection` that came from a client. */
export function readSelection(selection: unknown): CheckedSelection {
  const { keys, query, except } = readObject(selection, "selection", ["keys", "query", "except"]);
  if (keys !== undefined && query === undefined && except === undefined) {
    return { query: toQuery(), keys: readKeys(keys, "selection.keys"), only: true };
  }
  if (keys !== undefined || query === undefined) refuse("selection", "either { keys } or { query, except }");
  const { search = "", filters = [] } = readObject(query, "selection.query", ["search", "filters", "sort"]);
  if (typeof search !== "string") refuse("selection.query.search", "text");
  return {
    query: toQuery({ search, filters: readList(filters, "selection.query.filters").map(readFilter) }),
    keys: readKeys(except === undefined ? [] : except, "selection.except"),
    only: false,
  };
}

/** `target in (the keys of the selected rows)`, so that joins and the base query's `where` come along. */
export async function selectionCondition(
  { schema, key, forwards }: Listing,
  { keys, only }: CheckedSelection,
  target: Expression<unknown>,
): Promise<Condition> {
  const texts = await readValues(schema, keys, key.type, only ? "selection.keys" : "selection.except");
  const listed = texts.length ? schema.dialect.oneOf(key, texts) : sql`1 = 0`;
  const rows = forwards.statement({
    also: [sql`${key.value} as unspoolkey`],
    where: [only ? listed : sql`not (${listed})`],
  });
  return sql`${target} in ${expression(select(sql`unspoolkey from ${expression(rows)} as selected`))}`;
}
