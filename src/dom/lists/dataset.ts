// `element.dataset`.
import { checkInternal, INTERNAL, toText } from "../idl.js";
import { setValue, valueOf } from "../tree/attributes.js";
import { checkName } from "../tree/name-rules.js";
import type { TreeNode } from "../tree/tree-node.js";

export class DOMStringMap {
  constructor(key: symbol) {
    checkInternal(key);
  }
}

export const toDashes = (name: string): string =>
  name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
const toCamelCase = (name: string) => name.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());

/** No attribute is exposed under a key with a dash before a small letter. */
const isKey = (key: string | symbol): key is string => typeof key === "string" && !/-[a-z]/.test(key);

export function datasetOf(element: TreeNode): DOMStringMap {
  const read = (key: string | symbol) => (isKey(key) ? valueOf(element, `data-${toDashes(key)}`) : undefined);
  const write = (key: string, value: unknown) => {
    if (!isKey(key)) throw new DOMException(`Write the key "${key}" in camel case.`, "SyntaxError");
    setValue(element, checkName("attribute", `data-${toDashes(key)}`), toText(value));
    return true;
  };
  return new Proxy(new DOMStringMap(INTERNAL), {
    get: (map, key) => read(key) ?? Reflect.get(map, key),
    set: (map, key, value) => (typeof key === "symbol" ? Reflect.set(map, key, value) : write(key, value)),
    has: (map, key) => read(key) !== undefined || key in map,
    deleteProperty(map, key) {
      if (isKey(key)) setValue(element, `data-${toDashes(key)}`, null);
      return Reflect.deleteProperty(map, key);
    },
    getOwnPropertyDescriptor(map, key) {
      const value = read(key);
      if (value === undefined) return Reflect.getOwnPropertyDescriptor(map, key);
      return { value, writable: true, enumerable: true, configurable: true };
    },
    ownKeys: () =>
      element.attributes
        .filter(
          ({ name }) => name.namespace === null && name.isLowerCase && name.localName.startsWith("data-"),
        )
        .map(({ name }) => toCamelCase(name.localName.slice("data-".length))),
  });
}
