import type { Abilities, Page, PageRequest, Position } from "../../core/source.js";
import { readCount } from "../callback.js";
import { isObject, type JsonObject } from "./json.js";
import { withParams } from "./request-params.js";

/** A cursor of `pageHandler`'s format: the query string of one of its links. */
export interface WireCursor {
  readonly v: 1;
  readonly search: string;
}

export const isWireReply = (body: unknown): body is JsonObject =>
  isObject(body) && body.unspool === 1 && Array.isArray(body.items);

export const isWireCursor = (cursor: unknown): cursor is WireCursor =>
  isObject(cursor) && cursor.v === 1 && typeof cursor.search === "string";

/** Only a link's query is used, since behind a proxy the server cannot know its own address. */
const searchOf = (link: string): string => /\?[^#]*/.exec(link)?.[0] ?? "";

function withSearch(url: URL, search: string): URL {
  const changed = new URL(url);
  changed.search = search;
  return changed;
}

/** The URL for a position. `given` is the application's own URL, whose `limit` stands if it has one. */
export function wireUrl(first: URL, given: URL, position: Position, size: number): URL {
  const params = new Map<string, unknown>(given.searchParams.has("limit") ? [] : [["limit", size]]);
  if (position.kind === "start") return first;
  if ("cursor" in position) {
    if (position.kind === "after" && position.removed) params.set("removed", position.removed);
    return withParams(withSearch(first, (position.cursor as WireCursor).search), params);
  }
  for (const name of ["after", "before", "index", "around"]) params.set(name, null);
  if (position.kind === "end") params.set("from", "end");
  else params.set(position.kind, position.kind === "index" ? position.index : position.key);
  return withParams(first, params);
}

export function wirePage(body: JsonObject): Page<unknown> {
  const cursor = (link: unknown): WireCursor | null =>
    typeof link === "string" && link ? { v: 1, search: searchOf(link) } : null;
  const able = (name: keyof Abilities) => Array.isArray(body.can) && body.can.includes(name);
  return {
    items: body.items as unknown[],
    next: cursor(body.next),
    previous: cursor(body.previous),
    index: readCount(body.index),
    total: readCount(body.total),
    ...(body.estimated === true && { estimated: true }),
    can: { end: able("end"), before: able("before"), index: able("index"), around: able("around") },
  };
}

type Updatable = Pick<PageRequest, "signal"> & { update(page: { total: number; estimated: boolean }): void };

/** Fetches the totals that replies leave for later. Pages that wait for the same total share one request. */
export function lateTotals(): (
  body: JsonObject,
  url: URL,
  request: Updatable,
  get: (url: URL) => Promise<unknown>,
) => void {
  const pending = new Map<string, AbortSignal>();
  return (body, url, request, get) => {
    if (body.total != null || typeof body.totalUrl !== "string") return;
    const search = searchOf(body.totalUrl);
    // An update may only follow the page, and by then the caller may have lost interest.
    setTimeout(async () => {
      if (request.signal.aborted || pending.get(search)?.aborted === false) return;
      pending.set(search, request.signal);
      // The list works without its total, and the next page asks again.
      const reply = await get(withSearch(url, search)).catch(() => undefined);
      pending.delete(search);
      if (!isObject(reply) || request.signal.aborted) return;
      const total = readCount(reply.total);
      if (total !== undefined) request.update({ total, estimated: reply.estimated === true });
    });
  };
}
