import { PagingError } from "../../core/error.js";
import type { Reply } from "./transport.js";

export interface JsonOptions {
  /**
   * What becomes of integers past 2^53, which a JavaScript number would round. By default such an id is an
   * error, since two items could end up with one key.
   */
  readonly bigNumbers?: "string" | "bigint" | "round";
}

export type JsonObject = Record<string, unknown>;

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const LONG_NUMBER = /[:,[]\s*-?\d{16}/;
const ESCAPE_QUOTE_OR_NUMBER = /\\.|"|-?\d[\d.eE+-]*/g;
const MARK = "\u0000integer:";
const TOKEN_KEY = /cursor|token|^(next|prev|after|before|offset|marker|continu)/i;
const ID_KEY = /^(\d+|_?[iI][dD]|pk|key)$|[_-](id|ID)$|[a-z]I[dD]$/;

/** For what the engine's stack cannot hold, which is thousands of levels. */
export const tooDeep = (where: string, cause: unknown): PagingError =>
  new PagingError("parse", `The reply from ${where} is nested too deeply to read.`, { cause });

function notJson({ text, status, where }: Reply, cause: unknown): PagingError {
  const start = text.trimStart().slice(0, 2000);
  if (!start) {
    const message = `${where} answered ${status} with an empty body. If that means no items, pass { emptyStatus: [${status}] }.`;
    return new PagingError("parse", message, { status });
  }
  if (start.startsWith("<") && !start.startsWith("<?xml")) {
    const title = /<title[^>]*>([^<]{1,80})/i.exec(start)?.[1]?.trim();
    return new PagingError(
      "parse",
      `${where} sent an HTML page${title ? ` ("${title}")` : ""} where JSON was expected. ` +
        "If it is a login page, pass { headers } or { credentials }. To read rows from HTML, use fromHtml.",
    );
  }
  if (/^[[{]/.test(start)) {
    const message = `${where} sent JSON that is truncated or malformed (${(cause as Error).message}).`;
    return new PagingError("parse", message, { cause, retryable: true });
  }
  const message = `${where} did not send JSON: ${JSON.stringify(start.slice(0, 40))}. Pass { parse } to read another format.`;
  return new PagingError("parse", message, { cause });
}

function parseExactly(text: string, { bigNumbers }: JsonOptions): unknown {
  let inString = false;
  const marked = text.replace(ESCAPE_QUOTE_OR_NUMBER, (token) => {
    if (token === '"') inString = !inString;
    const unsafe = !inString && /^-?\d{16,}$/.test(token) && !Number.isSafeInteger(Number(token));
    return unsafe ? JSON.stringify(MARK + token) : token;
  });
  return JSON.parse(marked, function (this: JsonObject, key, value: unknown) {
    if (typeof value !== "string" || !value.startsWith(MARK)) return value;
    const digits = value.slice(MARK.length);
    // A token goes back to the server, so it stays exact whatever the option.
    if (bigNumbers === "string" || TOKEN_KEY.test(key)) return digits;
    if (bigNumbers === "bigint") return BigInt(digits);
    if (bigNumbers === "round" || !ID_KEY.test(key)) return Number(digits);
    if (this[`${key}_str`] === digits) return digits;
    throw new PagingError(
      "parse",
      `The id ${digits} in "${key}" is too large for a JSON number and would be rounded. Pass { bigNumbers: "string" } or "bigint".`,
    );
  });
}

export function parseJson(reply: Reply, options: JsonOptions): unknown {
  // The prefix that some servers send against JSON hijacking.
  const text = reply.text.replace(/^\)\]\}',?/, "");
  try {
    const body: unknown = JSON.parse(text);
    return LONG_NUMBER.test(text) ? parseExactly(text, options) : body;
  } catch (cause) {
    if (cause instanceof RangeError) throw tooDeep(reply.where, cause);
    throw cause instanceof PagingError ? cause : notJson(reply, cause);
  }
}
