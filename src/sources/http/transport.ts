import { cancelled } from "../../core/abortable.js";
import { PagingError, toPagingError } from "../../core/error.js";
import type { Awaitable } from "../callback.js";
import { DEFAULT_MAX_BYTES, readText } from "./reply-text.js";
import { describeUrl, type Site, type SiteOptions } from "./site.js";

export interface HttpOptions extends SiteOptions {
  readonly fetch?: (url: string, init: RequestInit) => Awaitable<Response>;
  /** A function is called for each request, so it can supply a fresh token. */
  readonly headers?: RequestInit["headers"] | (() => Awaitable<RequestInit["headers"]>);
  readonly credentials?: RequestInit["credentials"];
  /** Other origins to which links and redirects may lead. They get no `headers`, cookies or body. */
  readonly origins?: readonly string[];
  /** The largest reply to read. 32 MiB by default. */
  readonly maxBytes?: number;
}

export interface Outgoing {
  readonly url: URL;
  readonly accept: string;
  readonly method?: string;
  /** JSON text, or a form. */
  readonly body?: string | URLSearchParams;
  readonly signal?: AbortSignal;
  readonly fresh?: boolean;
}

export interface Reply {
  /** Where the reply came from, after redirects. */
  readonly url: URL;
  /** `url` as a message should name it. */
  readonly where: string;
  readonly status: number;
  readonly headers: Headers;
  readonly text: string;
}

const MAX_REDIRECTS = 10;

function checkOrigin(url: URL, site: Site, { origins = [] }: HttpOptions): void {
  const allowed = [site.start, ...origins.map((origin) => new URL(origin))];
  if (allowed.some(({ protocol, host }) => protocol === url.protocol && host === url.host)) return;
  const origin = url.host ? url.origin : url.protocol;
  throw new PagingError(
    "config",
    `Refused a cross-origin link or redirect to ${origin}, another origin than the first URL's. ` +
      `Pass { origins: ["${origin}"] } to follow it without credentials, or { rebaseLinks: true } if a proxy got it wrong.`,
  );
}

async function initFor(outgoing: Outgoing, home: boolean, options: HttpOptions): Promise<RequestInit> {
  const { accept, body, method, signal, fresh } = outgoing;
  const common = { signal, ...(fresh && { cache: "no-cache" as const }) };
  if (!home) return { ...common, headers: { accept }, credentials: "omit" };
  const own = new Headers(typeof options.headers === "function" ? await options.headers() : options.headers);
  const type = typeof body === "string" && { "content-type": "application/json" };
  return {
    ...common,
    method: method ?? "GET",
    headers: { accept, ...type, ...Object.fromEntries(own) },
    ...(body !== undefined && { body }),
    ...(options.credentials && { credentials: options.credentials }),
  };
}

/** A browser hides where a redirect leads, so it may follow one only where nothing could leak. */
function followBlindly(url: URL, init: RequestInit, options: HttpOptions): RequestInit {
  const names = Object.keys(init.headers ?? {});
  // Browsers drop Authorization when a redirect changes origin, but no other header.
  const bare = names.every((name) => /^(accept|authorization)$/.test(name)) && init.credentials !== "include";
  if (url.origin === globalThis.location?.origin && !(bare && options.origins?.length))
    return { ...init, mode: "same-origin" };
  if (bare && !options.fetch) return init;
  throw new PagingError(
    "config",
    `${describeUrl(url)} redirects, and the browser hides to which origin, so credentials could leak. Use the URL that it redirects to.`,
  );
}

/** Makes one request, following redirects. Resolves for any status. */
export async function send(outgoing: Outgoing, site: Site, options: HttpOptions): Promise<Reply> {
  async function request(url: URL, init: RequestInit): Promise<Response> {
    try {
      return await (options.fetch ?? fetch)(site.address(url), init);
    } catch (cause) {
      if (outgoing.signal?.aborted) throw cancelled(outgoing.signal);
      const error = toPagingError(cause);
      if (error.kind !== "network") throw error;
      const what = init.mode ? "redirects to another origin, such as a login page" : "could not be reached";
      throw new PagingError("network", `${describeUrl(url)} ${what}: ${error.message}`, { cause });
    }
  }

  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    let { url } = outgoing;
    checkOrigin(url, site, options);
    const init = await initFor(outgoing, url.origin === site.start.origin, options);
    let response = await request(url, { ...init, redirect: "manual" });
    if (response.type === "opaqueredirect") response = await request(url, followBlindly(url, init, options));
    const { status, headers } = response;
    const location = /^30[12378]$/.test(`${status}`) && headers.get("location");
    if (location) {
      response.body?.cancel().catch(() => {});
      const asGet = status < 307 && { method: "GET", body: undefined };
      outgoing = { ...outgoing, ...asGet, url: site.resolve(location, url) };
      continue;
    }
    if (response.redirected) checkOrigin((url = site.resolve(response.url)), site, options);
    const where = describeUrl(url);
    const text = await readText(response, options.maxBytes ?? DEFAULT_MAX_BYTES, where);
    return { url, where, status, headers, text };
  }
  throw new PagingError("config", `${describeUrl(outgoing.url)} redirects more than ${MAX_REDIRECTS} times.`);
}
