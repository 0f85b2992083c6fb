// What Web IDL asks of every interface: how arguments convert, and how members appear on prototypes.

export type Interface = abstract new (...values: never[]) => object;

/** A template literal, unlike `String()`, refuses a symbol. */
export const toText = (value: unknown): string => (typeof value === "string" ? value : `${value}`);
export const toTextOrEmpty = (value: unknown): string => (value === null ? "" : toText(value));
export const toNamespace = (value: unknown): string | null => (value == null ? null : toText(value) || null);
export const toUnsigned = (value: unknown): number => (value as number) >>> 0;

export function toKeyword(name: string, value: unknown, keywords: string[]): string {
  const text = toText(value);
  if (keywords.includes(text)) return text;
  throw new TypeError(`The ${name} is one of ${keywords.join(", ")}, not "${text}".`);
}

export function toDictionary<Fields extends object>(value: Fields | null | undefined): Partial<Fields> {
  if (value != null && Object(value) !== value) throw new TypeError("Expected an object of options.");
  return value ?? {};
}

/** Passed first to a constructor that users may not call. */
export const INTERNAL = Symbol("internal");

export function checkInternal(key: unknown): void {
  if (key !== INTERNAL) throw new TypeError("Illegal constructor");
}

export function checkCount(name: string, given: number, required: number): void {
  if (given < required) throw new TypeError(`${name} needs ${required} argument(s), but got ${given}.`);
}

type Method = (this: unknown, ...values: unknown[]) => unknown;

/** A method's `length` is its number of required arguments, so optional ones must have defaults. */
function counted(name: string, method: Method): Method {
  const required = method.length;
  const { [name]: checked } = {
    [name](this: unknown, ...values: unknown[]) {
      checkCount(name, values.length, required);
      return method.apply(this, values);
    },
  };
  return Object.defineProperty(checked!, "length", { value: required });
}

const unfinished: (() => void)[] = [];

/** Puts off the bulk of a prototype's set-up until a node exists, since it is half the cost of an import. */
export const beforeFirstNode = (setUp: () => void): void => void unfinished.push(setUp);

export function finishSetUp(): void {
  while (unfinished.length > 0) unfinished.shift()!();
}

/** Members that a `with` statement does not see. */
const UNSCOPABLE = [
  "after",
  "append",
  "before",
  "prepend",
  "remove",
  "replaceChildren",
  "replaceWith",
  "slot",
];

/** Makes an interface's members enumerable, and has its methods count their arguments. */
export function finishInterface(name: string, type: Interface): void {
  // The parameters of the other constructors are this DOM's own business.
  if (!/Event$|^(?:MutationObserver|ProcessingInstruction|StaticRange)$/.test(name))
    Object.defineProperty(type, "length", { value: 0 });
  const { prototype } = type;
  // A bundler may have renamed the class.
  Object.defineProperty(type, "name", { value: name });
  for (const key of Object.getOwnPropertyNames(prototype)) {
    const { value, enumerable } = Object.getOwnPropertyDescriptor(prototype, key)!;
    if (enumerable || key === "constructor") continue;
    const counts = typeof value === "function" && value.length > 0;
    Object.defineProperty(
      prototype,
      key,
      counts ? { enumerable: true, value: counted(key, value) } : { enumerable: true },
    );
  }
  Object.defineProperty(prototype, Symbol.toStringTag, { value: name, configurable: true });
  const hidden = UNSCOPABLE.filter((key) => Object.hasOwn(prototype, key)).map((key) => [key, true]);
  if (hidden.length === 0 || !("nodeType" in prototype)) return;
  const value = Object.setPrototypeOf(Object.fromEntries(hidden), null);
  Object.defineProperty(prototype, Symbol.unscopables, { value, configurable: true });
}

export function defineConstants(type: Interface, constants: Record<string, number>): void {
  for (const [name, value] of Object.entries(constants)) {
    for (const target of [type, type.prototype])
      Object.defineProperty(target, name, { value, enumerable: true });
  }
}

/** Copies the members of each mixin onto an interface. */
export function mixIn(type: Interface, ...mixins: Interface[]): void {
  for (const { prototype } of mixins) {
    for (const key of Object.getOwnPropertyNames(prototype)) {
      if (key === "constructor") continue;
      Object.defineProperty(type.prototype, key, Object.getOwnPropertyDescriptor(prototype, key)!);
    }
  }
}

export function defineAccessor<Self>(
  type: { prototype: Self },
  name: string,
  get: (this: Self) => unknown,
  set?: (this: Self, value: unknown) => void,
): void {
  Object.defineProperty(type.prototype, name, { get, set, enumerable: true, configurable: true });
}

/** Lists iterate with the very functions that arrays have. */
export function defineIteration(type: Interface, withMethods: boolean): void {
  const { entries, keys, values, forEach } = Array.prototype;
  Object.defineProperty(type.prototype, Symbol.iterator, {
    value: values,
    writable: true,
    configurable: true,
  });
  if (withMethods) Object.assign(type.prototype, { entries, keys, values, forEach });
}
