import { PagingError } from "./error.js";

/** What tells one item from all others. `7` and `"7"` are the same key. */
export type Key = string | number | bigint;

/** A field's name, or a function from the item to its key. `"id"` by default. */
export type KeyOption<T> = (keyof T & string) | ((item: T) => Key);

/** The returned function throws a `config` error for an item with no usable key. */
export function keyReader<T>(option: KeyOption<T> | "id" = "id"): (item: T) => Key {
  return (item) => {
    const key = typeof option === "function" ? option(item) : (item as Record<string, unknown>)?.[option];
    if (typeof key === "string" || typeof key === "bigint" || Number.isFinite(key)) return key as Key;
    const name = typeof option === "function" ? "the key function gave" : `its "${option}" is`;
    throw new PagingError(
      "config",
      `An item has no key: ${name} ${String(key)}. Pass { key } with a field or a function that gives a unique string or number.`,
    );
  };
}
