import type { Query } from "./query.js";

/** Text that is equal for values that are equal as data, whatever the order of their keys. */
export function fingerprint(value: unknown): string {
  return (
    JSON.stringify(value, (_, part: unknown) => {
      if (typeof part === "bigint") return `${part}n`;
      if (part instanceof Set || part instanceof Map) return [...part];
      if (!part || typeof part !== "object" || Array.isArray(part)) return part;
      return Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)));
    }) ?? ""
  );
}

/** Equal for queries that differ only in the order of their filters. */
export function queryFingerprint({ search, filters, sort }: Query): string {
  return fingerprint([search, filters.map(fingerprint).sort(), sort]);
}
