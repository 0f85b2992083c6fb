import { PagingError } from "../../core/error.js";
import type { Filter } from "../../core/query.js";
import { fold } from "../../core/text-pattern.js";
import { likeMatcher } from "./text-match.js";

/** Whether a field's value passes a filter with this value. */
export type Operator = (fieldValue: unknown, filterValue: unknown) => boolean;
export type Compare = (a: unknown, b: unknown) => number;
type Test = (fieldValue: unknown) => boolean;
type Refuse = (expected: string) => never;

const MAX_PATTERN = 1000;
const BOOLEANS = new Map(Object.entries({ true: true, 1: true, false: false, 0: false }));
const ORDERINGS = new Map<string, (order: number) => boolean>([
  ["gt", (order) => order > 0],
  ["gte", (order) => order >= 0],
  ["lt", (order) => order < 0],
  ["lte", (order) => order <= 0],
]);

const typeOf = (value: unknown): string => (value instanceof Date ? "date" : typeof value);

/** Equal values give the same result, whether they are dates, numbers or big integers. */
function identity(value: unknown): unknown {
  if (value instanceof Date) return value.getTime();
  return typeof value === "bigint" && Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** A filter's value as the type that the field holds, since a URL carries only text. */
function convert(value: unknown, type: string, refuse: Refuse): unknown {
  const text = value instanceof Date ? value.toJSON() : String(value);
  if (type === "string") return text;
  if (type === "boolean") return BOOLEANS.get(text.trim().toLowerCase()) ?? refuse("true or false");
  if (type === "date") {
    const date = new Date(typeof value === "number" ? value : text);
    return Number.isNaN(date.getTime()) ? refuse("a date") : date;
  }
  if (type === "bigint" && /^\s*-?\d+\s*$/.test(text)) return BigInt(text);
  if (type !== "number" && type !== "bigint") return value;
  const number = value instanceof Date ? value.getTime() : Number(text);
  return text.trim() && !Number.isNaN(number) ? number : refuse("a number");
}

/** Prepares the filter's value once for each type that the field turns out to hold. */
function perType<Prepared>(prepare: (type: string) => Prepared): (fieldValue: unknown) => Prepared {
  const prepared = new Map<string, Prepared>();
  return (fieldValue) => {
    const type = typeOf(fieldValue);
    if (!prepared.has(type)) prepared.set(type, prepare(type));
    return prepared.get(type)!;
  };
}

function builtIn(op: string, value: unknown, compare: Compare, refuse: Refuse): Test | undefined {
  const single = (one: unknown): unknown =>
    one === undefined || (one && typeOf(one) === "object") ? refuse("a single value") : one;
  const list = (): unknown[] => (value instanceof Set ? [...value] : [value].flat());
  const text = (): string => String(single(value) ?? refuse("text"));
  const not =
    (test: Test): Test =>
    (fieldValue) =>
      !test(fieldValue);

  function oneOf(values: unknown[]): Test {
    const present = values.filter((one) => single(one) !== null);
    const set = perType((type) => new Set(present.map((one) => identity(convert(one, type, refuse)))));
    return (fieldValue) => fieldValue != null && set(fieldValue).has(identity(fieldValue));
  }
  const holds =
    (test: Test): Test =>
    (fieldValue) =>
      Array.isArray(fieldValue) && fieldValue.some(test);

  const accepts = ORDERINGS.get(op);
  if (accepts) {
    if (single(value) === null) return () => false;
    const bound = perType((type) => convert(value, type, refuse));
    return (fieldValue) => fieldValue != null && accepts(compare(fieldValue, bound(fieldValue)));
  }
  switch (op) {
    case "eq":
      return oneOf([value]);
    case "ne":
      return not(oneOf([value]));
    case "in":
      return oneOf(list());
    case "notin":
      return not(oneOf(list()));
    case "isnull":
    case "notnull":
      if (/^(false|0)$/i.test(String(value)))
        refuse("no value. isNull and notNull are each other's opposite");
      return (fieldValue) => (fieldValue == null) === (op === "isnull");
    case "has":
      return holds(oneOf([value]));
    case "hasany":
      return holds(oneOf(list()));
    case "contains": {
      const part = fold(text());
      return (fieldValue) => fieldValue != null && fold(String(fieldValue)).includes(part);
    }
    case "like": {
      if (text().length > MAX_PATTERN) refuse(`a pattern of at most ${MAX_PATTERN} characters`);
      const matches = likeMatcher(text());
      return (fieldValue) => fieldValue != null && matches(String(fieldValue));
    }
  }
  return undefined;
}

/** A test of a field's value. It, or this call, throws a `config` error for a bad operator or value. */
export function filterTest(
  { field, op, value }: Filter,
  compare: Compare,
  operators: Readonly<Record<string, Operator>> = {},
): Test {
  const parameter = `filter[${field}][${op}]`;
  const name = String(op).toLowerCase();
  const custom = Object.entries(operators).find(([own]) => own.toLowerCase() === name)?.[1];
  if (custom) return (fieldValue) => custom(fieldValue, value);
  const test = builtIn(name, value, compare, (expected) => {
    throw new PagingError("config", `${parameter} needs ${expected}.`, { parameter });
  });
  if (test) return test;
  throw new PagingError("config", `There is no filter operator "${op}".`, { parameter });
}
