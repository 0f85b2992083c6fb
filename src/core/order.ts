import type { Sort } from "./query.js";

/** Reads a field by its name, or else as a dotted path. */
export function readField(item: unknown, field: string): unknown {
  type Fields = Record<string, unknown> | undefined;
  return (item as Fields)?.[field] ?? field.split(".").reduce((part, name) => (part as Fields)?.[name], item);
}

/** The order of values everywhere in Unspool: null and undefined come before all others. */
export function compareValues(a: unknown, b: unknown): number {
  if (a == null || b == null) return Number(b == null) - Number(a == null);
  return a < b ? -1 : a > b ? 1 : 0;
}

export function compareBy(sort: readonly Sort[]): (a: unknown, b: unknown) => number {
  return (a, b) => {
    for (const { field, direction } of sort) {
      const order = compareValues(readField(a, field), readField(b, field));
      if (order) return direction === "desc" ? -order : order;
    }
    return 0;
  };
}
