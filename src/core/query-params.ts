import { PagingError } from "./error.js";
import type { Filter, Query, Sort } from "./query.js";

const FILTER = /^filter\[([^\]]+)\](?:\[([^\]]+)\])?(\[json\])?$/i;
const LIST_OPERATOR = /^(in|notIn|hasAny)$/i;

/** Whether this parameter belongs to a query in the wire format. */
export const isQueryParam = (name: string): boolean => /^(q|sort|filter\[.*)$/i.test(name);

function asText(value: unknown): string | undefined {
  if (value instanceof Date) return value.toJSON() ?? undefined;
  return value === null || typeof value === "object" ? undefined : String(value ?? "");
}

function filterParam({ field, op, value }: Filter): [string, string] {
  const name = `filter[${field}][${op}]`;
  let text = asText(value);
  if (LIST_OPERATOR.test(op)) {
    const parts = [value].flat().map(asText);
    text = parts.every((part) => part && !part.includes(",")) ? parts.join() : undefined;
  }
  if (text !== undefined) return [name, text];
  return [`${name}[json]`, JSON.stringify(value, (_, part) => (typeof part === "bigint" ? `${part}` : part))];
}

/** A query as the wire format's parameters. An empty query gives none. */
export function writeQuery({ search, sort, filters }: Query): [string, string][] {
  const params: [string, string][] = [];
  if (sort.length)
    params.push(["sort", sort.map((by) => (by.direction === "desc" ? "-" : "") + by.field).join()]);
  if (search) params.push(["q", search]);
  return [...params, ...filters.map(filterParam)];
}

function readSort(text: string): Sort[] {
  return text
    .split(",")
    .map((part) => part.trim())
    .filter(Boolean)
    .map((part) => ({ field: part.replace(/^[-+]/, ""), direction: part[0] === "-" ? "desc" : "asc" }));
}

function readFilter(parameter: string, text: string): Filter {
  const [, field, op = "eq", json] = FILTER.exec(parameter) ?? [];
  if (!field) throw new PagingError("config", "Write a filter as filter[field][op]=value.", { parameter });
  if (/^(is|not)Null$/i.test(op) && !text) return { field, op };
  if (!json) return { field, op, value: LIST_OPERATOR.test(op) ? text.split(",").filter(Boolean) : text };
  try {
    return { field, op, value: JSON.parse(text) };
  } catch (cause) {
    throw new PagingError("config", `${parameter} is not valid JSON.`, { parameter, cause });
  }
}

/** The inverse of `writeQuery`, except that plain values come back as text. Ignores other parameters. */
export function readQuery(params: Iterable<[string, string]>): Query {
  let search = "";
  const sort: Sort[] = [];
  const filters: Filter[] = [];
  for (const [name, text] of params) {
    if (/^q$/i.test(name)) search = text;
    else if (/^sort$/i.test(name)) sort.push(...readSort(text));
    else if (isQueryParam(name)) filters.push(readFilter(name, text));
  }
  return { search, filters, sort };
}
