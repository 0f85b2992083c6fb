import { PagingError } from "../core/error.js";
import type { Source } from "../core/source.js";

export type Handler = (request: Request) => Promise<Response>;

/** A source, or a function that picks one for each request. It may instead give or throw a `Response`. */
export type SourceOption<T> =
  | Source<T>
  | ((request: Request) => Source<T> | Response | Promise<Source<T> | Response>);

export interface HandlerOptions {
  /** The origin that clients see, such as `"https://example.com"`, if a proxy hides it from the request. */
  readonly origin?: string;
  /** Hears of each failure that is not the client's. By default it is logged to the console. */
  readonly onError?: (error: unknown, request: Request) => void;
}

export interface Exchange<T> {
  readonly request: Request;
  /** The request's address as the client sees it. */
  readonly url: URL;
  source(): Promise<Source<T>>;
  report(error: unknown): void;
}

/** A reply in the form of RFC 9457. */
function problem(status: number, title: string, details: object, headers?: Record<string, string>): Response {
  return new Response(JSON.stringify({ type: "about:blank", title, status, ...details }), {
    status,
    headers: { "content-type": "application/problem+json", "cache-control": "no-store", ...headers },
  });
}

/** Whether the client's request is at fault. An error that could pass with time is the server's. */
const isBadRequest = (error: unknown): error is PagingError =>
  error instanceof PagingError &&
  !error.retryable &&
  (error.kind === "cursor" || (error.kind === "config" && error.parameter !== undefined));

/** What all handlers share: the methods, choosing the source, and failures that give nothing away. */
export function createHandler<T>(
  option: SourceOption<T>,
  { origin, onError = (error) => console.error(error) }: HandlerOptions,
  respond: (exchange: Exchange<T>) => Promise<Response>,
): Handler {
  if (typeof option !== "function" && typeof option?.load !== "function") {
    throw new PagingError("config", "A handler needs a source, or a function from the request to a source.");
  }
  if (origin !== undefined && !/^https?:\/\/[^/]+\/?$/i.test(origin)) {
    throw new PagingError("config", `{ origin } must look like "https://example.com", not "${origin}".`);
  }

  async function answer(request: Request): Promise<Response> {
    if (request.method !== "GET" && request.method !== "HEAD") {
      return problem(405, "Method Not Allowed", { detail: "Use GET.", kind: "http" }, { allow: "GET, HEAD" });
    }
    // A hook that fails, at once or later, must not take the reply or the process with it.
    const report = (error: unknown) => void (async () => onError(error, request))().catch(console.error);
    async function source() {
      const chosen = typeof option === "function" ? await option(request) : option;
      if (chosen instanceof Response) throw chosen;
      return chosen;
    }
    // Outside the `try`: while it builds, Next.js throws from here to learn that the route is dynamic.
    let url = new URL(request.url);
    try {
      if (origin) url = new URL(new URL(origin).origin + url.pathname + url.search);
      return await respond({ request, url, source, report });
    } catch (error) {
      if (error instanceof Response) return error;
      if (isBadRequest(error)) {
        const { message: detail, parameter, kind } = error;
        return problem(400, "Bad Request", { detail, parameter, kind });
      }
      if (!request.signal.aborted) report(error);
      return problem(500, "Internal Server Error", {
        detail: "The server could not load the list.",
        kind: "http",
      });
    }
  }

  return async (request) => {
    const response = await answer(request);
    if (request.method !== "HEAD") return response;
    await response.body?.cancel();
    return new Response(null, response);
  };
}
