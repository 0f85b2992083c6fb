import { PagingError } from "../../core/error.js";
import { readRetryAfter } from "../retry-after.js";
import type { Reply } from "./transport.js";

const MESSAGE_KEY = /^(detail|message|msg|error_?(description|message|msg)|description|errors?|title|code)$/i;
const BAD_CURSOR =
  /(invalid|expired|bad|malformed|unknown)[\W_]*(\w+[\W_])?(cursor|page.?token|continu)|(cursor|page.?token|continu\w+)\b.{0,40}(invalid|expired|too old|not valid)/i;

/** The sentence in an error object, wherever the API has put it. */
export function messageIn(body: unknown, depth = 0): string | undefined {
  if (typeof body === "string") return body.trim().slice(0, 300) || undefined;
  if (!body || typeof body !== "object" || depth > 3) return undefined;
  if (Array.isArray(body)) return messageIn(body[0], depth + 1);
  const vague = (key: string) => Number(/^(errors?|title|code)$/i.test(key));
  return Object.entries(body)
    .filter(([key]) => MESSAGE_KEY.test(key))
    .sort(([a], [b]) => vague(a) - vague(b))
    .map(([, value]) => messageIn(value, depth + 1))
    .find(Boolean);
}

export const blamesCursor = (message: string): boolean => BAD_CURSOR.test(message);

function parseProblem(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text.trimStart().startsWith("<") ? undefined : text;
  }
}

/** The error for a reply whose status is not 2xx. Its `cause` is the reply's body. */
export function statusError({ status, headers, text, where }: Reply): PagingError {
  const body = parseProblem(text);
  const { kind, parameter } = Object(body) as Record<string, unknown>;
  const said = messageIn(body);
  const message = `${where} answered ${status}${said ? `: ${said}` : "."}`;
  const details = {
    status,
    cause: body,
    retryAfter: readRetryAfter(headers),
    parameter: typeof parameter === "string" ? parameter : undefined,
  };
  // Some APIs refuse with 403 once a quota is spent.
  const spent =
    status === 403 && (headers.has("retry-after") || headers.get("x-ratelimit-remaining") === "0");
  if (status === 429 || spent) return new PagingError("rate-limit", message, details);
  const badCursor = kind === "cursor" || (/^4(00|04|10|22)$/.test(`${status}`) && blamesCursor(said ?? ""));
  return new PagingError(badCursor ? "cursor" : "http", message, details);
}
