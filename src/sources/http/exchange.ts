import { PagingError } from "../../core/error.js";
import type { PageRequest } from "../../core/source.js";
import { readResult } from "../callback.js";
import { digest } from "../digest.js";
import type { Step } from "./convention.js";
import { parseJson, type JsonObject } from "./json.js";
import type { UrlOptions } from "./options.js";
import { bodyOf, firstUrl, paramsOf, withParams, type Params } from "./request-params.js";
import type { Site } from "./site.js";
import { statusError } from "./status-error.js";
import { send, type Reply } from "./transport.js";

export interface Exchange {
  /** The URL and the body that were sent, and the parameters in both. */
  readonly url: URL;
  readonly sent: unknown;
  readonly params: Params;
  readonly reply: Reply;
  readonly body: unknown;
}

/** Makes the HTTP requests of one `load`. */
export interface Exchanger {
  readonly site: Site;
  readonly options: UrlOptions<unknown>;
  /** The list's first URL under this request's query. */
  readonly first: URL;
  /** Equal for two loads whose first requests would be. */
  readonly listKey: string;
  /** The page size, if the body depends on it. */
  readonly size?: number;
  get(url: URL): Promise<Exchange>;
  follow(step: Step, size?: number): Promise<Exchange>;
}

async function readBody(reply: Reply, options: UrlOptions<unknown>): Promise<unknown> {
  const { status, headers, text } = reply;
  if (options.emptyStatus?.includes(status)) return [];
  if (status < 200 || status > 299) throw statusError(reply);
  if (!options.parse) return parseJson(reply, options);
  const result = await options.parse(new Response(text || null, { status, headers }));
  // A key that is there but undefined marks the end, as null does.
  return Object.fromEntries(Object.entries(readResult(result)).map(([key, value]) => [key, value ?? null]));
}

function serialize(body: unknown): string | URLSearchParams | undefined {
  if (body === undefined || typeof body === "string" || body instanceof URLSearchParams) return body;
  if (typeof FormData !== "undefined" && body instanceof FormData)
    throw new PagingError("config", "fromUrl sends { body } as JSON or as URLSearchParams, not as FormData.");
  return JSON.stringify(body, (_, part: unknown) => (typeof part === "bigint" ? String(part) : part));
}

export function createExchanger(
  site: Site,
  given: UrlOptions<unknown>,
  { query, size, signal, fresh }: Pick<PageRequest, "query" | "size" | "fresh"> & { signal?: AbortSignal },
): Exchanger {
  const first = firstUrl(site.start, { ...query, size }, given);
  const options = given.parse ? { ...given, items: "items" } : given;
  const ownSize = typeof given.body === "function" ? size : undefined;

  async function get(url: URL, sent = bodyOf({ ...query, size }, given)): Promise<Exchange> {
    const method = given.method?.toUpperCase() ?? (sent === undefined ? "GET" : "POST");
    const accept = given.parse ? "*/*" : "application/json, */*;q=0.8";
    const reply = await send({ url, method, body: serialize(sent), accept, signal, fresh }, site, given);
    return { url, sent, params: paramsOf(url, sent), reply, body: await readBody(reply, given) };
  }

  return {
    site,
    options,
    first,
    listKey: digest([first.href, query, ownSize]),
    size: ownSize,
    get: (url) => get(url),
    follow({ convention, url, set = {} }, walkSize = size) {
      const params: JsonObject =
        typeof given.param === "function" && "" in set ? given.param(set[""] as never) : set;
      const counter = convention.paging === "link" && convention.counter?.param;
      const inBody = convention.inBody && !(counter && counter in params);
      const sent = bodyOf({ ...query, size: walkSize }, given, inBody ? params : {});
      return get(withParams(site.resolve(url), inBody ? [] : Object.entries(params)), sent);
    },
  };
}
