import { PagingError } from "../core/error.js";
import { checkLimits } from "../core/query-limits.js";
import { readQuery } from "../core/query-params.js";
import type { Query } from "../core/query.js";
import type { Position } from "../core/source.js";
import type { CursorSigner } from "./signed-cursor.js";

const MAX_QUERY_STRING = 65_536;

const POSITIONS = ["after", "before", "index", "around", "from"];
/** The parameters that say which page is wanted, and so are not copied into a link. */
const PLACE = [...POSITIONS, "removed", "only"];

export interface PageParams {
  readonly position: Position;
  readonly size: number;
  readonly query: Query;
  /** The request is for the total alone. */
  readonly onlyTotal: boolean;
}

export function refuse(parameter: string, message: string): never {
  throw new PagingError("config", message, { parameter });
}

/** `from` and `only` are common names, so with any other value they are the application's. */
function isPlace(name: string, value: string): boolean {
  if (name === "from") return /^end$/i.test(value);
  return name === "only" ? /^total$/i.test(value) : PLACE.includes(name);
}

/** The request's address, leading to another page of the same list. */
export function linkTo(url: URL, name: string, value: string): string {
  const kept = [...url.searchParams].filter(([other, text]) => !isPlace(other.toLowerCase(), text.trim()));
  return `${url.origin}${url.pathname}?${new URLSearchParams([...kept, [name, value]])}`;
}

export function wholeNumber(
  parameter: string,
  text: string,
  min: number,
  max = Number.MAX_SAFE_INTEGER,
): number {
  const number = /^\d+$/.test(text) ? Number(text) : NaN;
  if (number >= min && number <= max) return number;
  return refuse(parameter, `${parameter} must be a whole number from ${min} to ${max}.`);
}

async function readPosition(own: Map<string, string>, query: Query, signer: CursorSigner): Promise<Position> {
  const [name, other] = POSITIONS.filter((one) => own.has(one));
  if (other) refuse(other, `${name} and ${other} each say which page is wanted. Send only one.`);
  const text = own.get(name ?? "")!;
  switch (name) {
    case "after": {
      const removed = own.has("removed") ? { removed: wholeNumber("removed", own.get("removed")!, 0) } : {};
      return { kind: name, cursor: await signer.verify(text, name, query), ...removed };
    }
    case "before":
      return { kind: name, cursor: await signer.verify(text, name, query) };
    case "index":
      return { kind: name, index: wholeNumber(name, text, 0) };
    case "around":
      return { kind: name, key: text };
    default:
      return { kind: name ? "end" : "start" };
  }
}

export async function readPageParams(
  url: URL,
  signer: CursorSigner,
  limits: { readonly defaultLimit: number; readonly maxLimit: number },
): Promise<PageParams> {
  const params = [...url.searchParams];
  if (url.search.length > MAX_QUERY_STRING) {
    const [longest] = params.reduce((a, b) => (b[1].length > a[1].length ? b : a), ["query", ""]);
    refuse(longest.slice(0, 100), `The query string may have at most ${MAX_QUERY_STRING} characters.`);
  }
  const own = new Map<string, string>();
  for (const [written, text] of params) {
    const name = written.toLowerCase();
    const value = name === "around" ? text : text.trim();
    // A form sends its empty fields too.
    if (!value || !(name === "limit" || isPlace(name, value))) continue;
    if ((own.get(name) ?? value) !== value)
      refuse(name, `${name} was sent twice with different values. Send it once.`);
    own.set(name, value);
  }
  const query = readQuery(params);
  checkLimits(query);
  const size = own.has("limit")
    ? wholeNumber("limit", own.get("limit")!, 1, limits.maxLimit)
    : limits.defaultLimit;
  return { query, size, position: await readPosition(own, query, signer), onlyTotal: own.has("only") };
}
