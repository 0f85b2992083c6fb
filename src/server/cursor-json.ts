// JSON that brings back what a cursor is commonly made of. Each array is tagged, so no value is ambiguous.
import { PagingError } from "../core/error.js";

const pairs = (entries: Iterable<[unknown, unknown]>) => Array.from(entries, (entry) => entry.map(pack));

function pack(value: unknown): unknown {
  if (value === undefined) return ["undefined"];
  if (typeof value === "bigint") return ["bigint", String(value)];
  if (typeof value === "number" && !Number.isFinite(value)) return ["number", String(value)];
  if (typeof value === "function" || typeof value === "symbol") {
    throw new PagingError(
      "config",
      `A cursor that holds a ${typeof value} cannot go in a URL. Use plain data.`,
    );
  }
  if (value === null || typeof value !== "object") return value;
  if (Array.isArray(value)) return ["array", value.map(pack)];
  if (value instanceof Date) return ["date", value.getTime()];
  if (value instanceof URL) return ["url", value.href];
  if (value instanceof Uint8Array) return ["bytes", [...value]];
  if (value instanceof Set) return ["set", Array.from(value, pack)];
  if (value instanceof Map) return ["map", pairs(value)];
  if ("toJSON" in value && typeof value.toJSON === "function") return pack(value.toJSON());
  return ["object", pairs(Object.entries(value))];
}

function unpack(packed: unknown): unknown {
  if (!Array.isArray(packed)) return packed;
  const [tag, content] = packed;
  const entries = () => (content as unknown[][]).map((entry) => entry.map(unpack) as [string, unknown]);
  switch (tag) {
    case "bigint":
      return BigInt(content);
    case "number":
      return Number(content);
    case "array":
      return content.map(unpack);
    case "date":
      return new Date(content);
    case "url":
      return new URL(content);
    case "bytes":
      return Uint8Array.from(content);
    case "set":
      return new Set(content.map(unpack));
    case "map":
      return new Map(entries());
    case "object":
      return Object.fromEntries(entries());
    default:
      return undefined;
  }
}

export const toCursorJson = (cursor: unknown): string => JSON.stringify(pack(cursor));
export const fromCursorJson = (json: string): unknown => unpack(JSON.parse(json));
