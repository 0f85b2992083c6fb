import { writeQuery } from "../../core/query-params.js";
import { isObject, type JsonObject } from "./json.js";
import type { ListRequest, UrlOptions } from "./options.js";
import { paramRole } from "./recognize/param-names.js";

type Mapping = Pick<UrlOptions<unknown>, "query" | "body">;

/** A request's parameters, from its URL and its body. */
export type Params = ReadonlyMap<string, unknown>;

function asText(value: unknown): string {
  if (value instanceof Date) return value.toJSON();
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

/** Sets parameters, or removes those that are null, and leaves the spelling of all others as it is. */
export function withParams(url: URL, params: Iterable<readonly [string, unknown]>): URL {
  const changes = [...params];
  if (!changes.length) return url;
  const names = new Set(changes.map(([name]) => name));
  const kept = url.search
    .slice(1)
    .split("&")
    .filter((pair) => pair && !names.has([...new URLSearchParams(pair).keys()][0]!));
  const added = changes
    .filter(([, value]) => value != null)
    .map(([name, value]) => `${new URLSearchParams([[name, asText(value)]])}`)
    .map((pair) => pair.replaceAll("+", "%20").replace(/^%24/, "$"));
  const changed = new URL(url);
  changed.search = [...kept, ...added].join("&");
  return changed;
}

function queryParams(request: ListRequest, url: URL, options: Mapping): [string, unknown][] {
  const { query, body } = options;
  if (typeof query === "function") {
    return Object.entries(query(request))
      .flatMap(([name, value]) => [value].flat().map((one): [string, unknown] => [name, one]))
      .filter(([, value]) => value != null && value !== "");
  }
  if (typeof body === "function" && !query) return [];
  const names = new Map(Object.entries({ q: query?.search, sort: query?.sort }));
  const params = writeQuery(request).map(([name, value]): [string, unknown] => [
    names.get(name) ?? name,
    value,
  ]);
  const sized = [...url.searchParams.keys()].some((name) => paramRole(name) === "size");
  const size = query?.size ?? (params.length && !query && !body && !sized ? "limit" : undefined);
  return size ? [[size, request.size], ...params] : params;
}

/** The first request of a list. With an empty query and no mapping, it is the URL as given. */
export function firstUrl(given: URL, request: ListRequest, options: Mapping): URL {
  return withParams(given, queryParams(request, given, options));
}

function withField(body: unknown, [key = "", ...rest]: string[], value: unknown): JsonObject {
  const object = isObject(body) ? body : {};
  return { ...object, [key]: rest.length ? withField(object[key], rest, value) : value };
}

/** The application's body, with paging parameters set by their dotted paths. */
export function bodyOf(request: ListRequest, options: Mapping, fields: JsonObject = {}): unknown {
  const body: unknown = typeof options.body === "function" ? options.body(request) : options.body;
  if (body instanceof URLSearchParams) {
    const form = new URLSearchParams(body);
    for (const [name, value] of Object.entries(fields)) form.set(name, asText(value));
    return form;
  }
  return Object.entries(fields).reduce((all, [path, value]) => withField(all, path.split("."), value), body);
}

export function paramsOf(url: URL, body: unknown): Params {
  const params = new Map<string, unknown>([
    ...url.searchParams,
    ...(body instanceof URLSearchParams ? body : []),
  ]);
  for (const [key, value] of Object.entries(isObject(body) ? body : {})) {
    // Other objects are filters, whose "from" and "size" have nothing to do with paging.
    if (!isObject(value) || !/^(pag|options|params|variables)/i.test(key)) params.set(key, value);
    else for (const [inner, part] of Object.entries(value)) params.set(`${key}.${inner}`, part);
  }
  return params;
}
