import { PagingError } from "../../core/error.js";
import type { Source } from "../../core/source.js";
import { readCount } from "../callback.js";
import { cannotServe } from "../counted.js";
import { decodeItems, type Decoder } from "../decode.js";
import { digest } from "../digest.js";
import { isObject, parseJson, type JsonObject, type JsonOptions } from "./json.js";
import type { ListRequest } from "./options.js";
import { readPath } from "./recognize/fields.js";
import { createSite, pageUrl } from "./site.js";
import { blamesCursor, messageIn, statusError } from "./status-error.js";
import { send, type HttpOptions, type Reply } from "./transport.js";

export interface GraphQLOptions<T> extends HttpOptions, JsonOptions {
  /** The connection must take `after` from a variable. With `last` and `before` too, the list can go backwards. */
  readonly query: string | { readonly loc?: { readonly source: { readonly body: string } } };
  /** A function maps the list's search, filters and sort. Without one, a variable `$search` gets the search, and the rest is an error. */
  readonly variables?: JsonObject | ((request: ListRequest) => JsonObject);
  /** The connection's path under `data`, if the reply holds more than one. */
  readonly connection?: string;
  readonly operationName?: string;
  /** Checks or converts each node. A node that it rejects becomes an error in its own row. */
  readonly decode?: Decoder<T>;
}

const MAX_DEPTH = 16;

/** Code generators give a query as a parsed document or as a `String` object. */
const textOf = (query: GraphQLOptions<unknown>["query"]): string =>
  typeof query === "string" || query instanceof String ? `${query}` : (query?.loc?.source.body ?? "");

/** The variable that the query passes to one of Relay's arguments. */
function variableFor(argument: string, query: string): string | undefined {
  // A nested connection may take a `first` of its own, so only the arguments beside the cursor count.
  const list = /\([^()]*(?<![$\w])after\s*:\s*\$[^()]*\)/.exec(query)?.[0] ?? "";
  return new RegExp(`\\b${argument}\\s*:\\s*\\$(\\w+)`).exec(list)?.[1];
}

/** The application's own variables. A part of the list's query that none can carry is an error. */
function variablesFor(
  list: ListRequest,
  own: GraphQLOptions<unknown>["variables"],
  query: string,
): JsonObject {
  if (typeof own === "function") return { ...own(list) };
  const parts = /\$search\b/.test(query)
    ? (["filters", "sort"] as const)
    : (["search", "filters", "sort"] as const);
  const lost = parts.filter((part) => list[part].length);
  if (lost.length)
    throw new PagingError(
      "config",
      `The GraphQL query would ignore the list's ${lost.join(" and ")}. Pass { variables: ({ ${lost.join(", ")} }) => ({ ... }) } to fromGraphQL.`,
    );
  return list.search ? { ...own, search: list.search } : { ...own };
}

function readData(reply: Reply, options: JsonOptions): unknown {
  if (reply.status > 299) throw statusError(reply);
  const body = parseJson(reply, options);
  const errors = [readPath(body, "errors") ?? []].flat();
  if (!errors.length) return readPath(body, "data");
  const message = errors
    .slice(0, 3)
    .map((error) => messageIn(error))
    .join(" ");
  const code = String(readPath(errors[0], "extensions.code") ?? readPath(errors[0], "type"));
  const kind = /rate.?limit|throttled/i.test(code) ? "rate-limit" : blamesCursor(message) ? "cursor" : "http";
  const retryable = /internal|unavailable|timeout/i.test(code) || undefined;
  throw new PagingError(kind, `The GraphQL query failed: ${message}`, {
    status: reply.status,
    cause: errors,
    retryable,
  });
}

function connectionPaths(value: unknown, path: readonly string[] = []): string[] {
  if (!isObject(value) || path.length > MAX_DEPTH) return [];
  if ("edges" in value || "nodes" in value || "pageInfo" in value) return [path.join(".")];
  return Object.entries(value).flatMap(([key, inner]) => connectionPaths(inner, [...path, key]));
}

function findConnection(data: unknown, given: string | undefined): JsonObject {
  const all = given === undefined ? connectionPaths(data) : [given];
  const paths = all.length > 1 ? all.filter((path) => readPath(data, `${path}.pageInfo`)) : all;
  const connection = paths.length === 1 && (readPath(data, paths[0]!) ?? readPath({ data }, paths[0]!));
  if (isObject(connection) && Array.isArray(connection.nodes ?? connection.edges)) return connection;
  const found =
    paths.length > 1
      ? `several connections (${paths.join(", ")})`
      : `no connection with edges or nodes${given ? ` at "${given}"` : ""}`;
  throw new PagingError("config", `The GraphQL reply holds ${found}. Pass { connection } with its path.`);
}

/** A source over a Relay connection. Its cursors are the server's own. */
export function fromGraphQL<T = unknown>(url: string | URL, options: GraphQLOptions<T>): Source<T> {
  const { variables: own, operationName } = options;
  const query = textOf(options.query);
  const base = options.base ?? pageUrl();
  const [first, after, last, before] = ["first", "after", "last", "before"].map((name) =>
    variableFor(name, query),
  );
  const backwards = Boolean(last && before);

  return {
    id: `${url} ${digest([query, operationName, options.connection, typeof own === "function" ? undefined : own])}`,
    can: { before: backwards, end: backwards },
    async load({ position, size, query: list, signal }) {
      if (!after)
        throw new PagingError(
          "config",
          "The GraphQL query must page its connection by variables, as in (first: $first, after: $after).",
        );
      const forward = position.kind === "start" || position.kind === "after";
      if (!forward && !(backwards && (position.kind === "before" || position.kind === "end")))
        throw cannotServe(position.kind);
      const cursor = "cursor" in position ? position.cursor : undefined;
      const variables = variablesFor({ ...list, size }, own, query);
      const [count, from, unused] = forward ? [first, after, last] : [last, before!, first];
      // Null, and not absent, so that a default in the query does not apply.
      if (backwards && unused && new RegExp(`\\$${unused}\\s*:\\s*Int\\s*=`).test(query))
        variables[unused] = null;
      if (count) variables[count] = size;
      if (cursor !== undefined) variables[from] = cursor;

      const site = createSite(url, { ...options, base });
      const body = JSON.stringify({ query, variables, operationName });
      const accept = "application/graphql-response+json, application/json";
      const reply = await send({ url: site.start, method: "POST", body, accept, signal }, site, options);
      const connection = findConnection(readData(reply, options), options.connection);
      const edges = (Array.isArray(connection.edges) ? connection.edges : []).filter(isObject);
      const nodes =
        (connection.nodes as unknown[] | undefined) ??
        edges.map((edge) => ("node" in edge ? edge.node : edge));
      const info = isObject(connection.pageInfo) ? connection.pageInfo : {};
      const ends = {
        endCursor: info.endCursor ?? edges.at(-1)?.cursor,
        startCursor: info.startCursor ?? edges[0]?.cursor,
      };

      const [flag, end] = forward
        ? (["hasNextPage", "endCursor"] as const)
        : (["hasPreviousPage", "startCursor"] as const);
      const more = info[flag] ?? nodes.length > 0;
      if (more && ends[end] == null)
        throw new PagingError(
          "config",
          `The connection gives no cursor to go on from. Select pageInfo { ${flag} ${end} }.`,
        );
      const onward = more ? ends[end] : null;
      // Relay lets a server answer false for the way that it was not asked to go, so the request decides.
      const behind = cursor === undefined ? null : (ends[forward ? "startCursor" : "endCursor"] ?? null);
      return {
        // A null node is one that the viewer may not see.
        ...(await decodeItems(
          nodes.filter((node) => node != null),
          options.decode,
        )),
        next: forward ? onward : behind,
        previous: backwards ? (forward ? behind : onward) : null,
        index: position.kind === "start" ? 0 : undefined,
        total: readCount(connection.totalCount),
      };
    },
  };
}
