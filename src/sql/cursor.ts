import { PagingError } from "../core/error.js";
import type { Boundary } from "./keyset.js";

const VERSION = 1;
const CURSOR = /^(\d+):(\w+):([=>])(.+)$/s;

/** A short name for an `order by` clause (FNV-1a). It catches mistakes; signing is the handler's job. */
export function orderTag(clause: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < clause.length; at++) hash = Math.imul(hash ^ clause.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(36);
}

export const writeCursor = (tag: string, { mark, inclusive }: Boundary): string =>
  `${VERSION}:${tag}:${inclusive ? "=" : ">"}${mark}`;

export function readCursor(tag: string, cursor: unknown, parameter: string): Boundary {
  const [, version, order, sign, mark] = (typeof cursor === "string" && CURSOR.exec(cursor)) || [];
  if (Number(version) === VERSION && order === tag) return { mark: mark!, inclusive: sign === "=" };
  const cause =
    Number(version) === VERSION ? "belongs to another list or sort" : "is not one of this source's";
  throw new PagingError("cursor", `The cursor ${cause}. Start again from the first page.`, { parameter });
}
