// Web IDL's "legacy platform objects": live lists whose items read as `list[0]` or `list.name`.
import type { Indexed } from "../tree/child-index.js";

export interface Source<T> extends Indexed<T> {
  named?(name: string): T | undefined;
  names?(): string[];
}

export const SOURCE = Symbol("where a list's items come from");

export interface List<T> {
  readonly [SOURCE]: Source<T>;
}

/** A list behind a proxy cannot have private fields, so this is its brand check. */
export function sourceOf<T>(list: List<T>): Source<T> {
  if (!Object.hasOwn(list, SOURCE)) throw new TypeError("Illegal invocation");
  return list[SOURCE];
}

/** The index that a property key spells, or -1. */
export function indexIn(key: string | symbol): number {
  if (typeof key !== "string" || key.charCodeAt(0) > 0x39) return -1;
  const index = Number(key) >>> 0;
  return String(index) === key && index !== 0xffffffff ? index : -1;
}

function itemAt(list: List<unknown>, key: string | symbol): unknown {
  const index = indexIn(key);
  if (index >= 0) return list[SOURCE].at(index);
  return typeof key === "symbol" || key in list ? undefined : list[SOURCE].named?.(key);
}

const handler: ProxyHandler<List<unknown>> = {
  get: (list, key, receiver) => itemAt(list, key) ?? Reflect.get(list, key, receiver),
  has: (list, key) => itemAt(list, key) !== undefined || key in list,
  getOwnPropertyDescriptor(list, key) {
    const value = itemAt(list, key);
    if (value === undefined) return Reflect.getOwnPropertyDescriptor(list, key);
    return { value, writable: false, enumerable: indexIn(key) >= 0, configurable: true };
  },
  defineProperty: (list, key, descriptor) =>
    indexIn(key) < 0 && itemAt(list, key) === undefined && Reflect.defineProperty(list, key, descriptor),
  deleteProperty: (list, key) => itemAt(list, key) === undefined && Reflect.deleteProperty(list, key),
  preventExtensions: () => false,
  ownKeys(list) {
    const source = list[SOURCE];
    const indexes = Array.from({ length: source.length }, (_, index) => String(index));
    const names = source.names?.().filter((name) => indexIn(name) < 0 && !(name in list)) ?? [];
    return [...indexes, ...new Set(names), ...Reflect.ownKeys(list)];
  },
};

export const live = <Type extends List<unknown>>(list: Type): Type => new Proxy<Type>(list, handler);
