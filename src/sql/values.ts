import { PagingError } from "../core/error.js";
import type { ColumnType } from "./dialects/dialect.js";

const MAX_TEXT = 1000;
const BOOLEANS = new Map(Object.entries({ true: "1", 1: "1", false: "0", 0: "0" }));

export const isInteger = (text: string): boolean => /^[-+]?\d+$/.test(text);
export const isNumber = (text: string): boolean =>
  /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d{1,3})?$/i.test(text) && Number.isFinite(Number(text));

/** Any other way to write a date is ambiguous. `Date` alone would take the 31st of February. */
function startsWithDay(text: string): boolean {
  const day = /^\d{4}-\d\d-\d\d(?=$|[T ]\d)/i.exec(text)?.[0];
  return day !== undefined && new Date(day).toJSON()?.startsWith(day) === true;
}

/** The client's mistake: it becomes a 400 that names `parameter`. */
export function refuse(parameter: string, needed: string): never {
  throw new PagingError("config", `${parameter} needs ${needed}.`, { parameter });
}

export function readText(value: unknown, parameter: string): string {
  if (value instanceof Date) return value.toJSON() ?? refuse(parameter, "a valid date");
  if (!/string|number|bigint|boolean/.test(typeof value)) refuse(parameter, "a single value");
  const text = String(value);
  if (text.length > MAX_TEXT) refuse(parameter, `at most ${MAX_TEXT} characters`);
  if (text.includes("\0")) refuse(parameter, "text without a NUL character");
  return text;
}

/** A client's value as text that the database can read as the column's type. */
export function readValue(value: unknown, { kind }: ColumnType, parameter: string): string {
  const text = readText(value, parameter);
  const trimmed = text.trim();
  switch (kind) {
    case "integer":
    case "number":
      // SQLite keeps booleans in integer columns.
      if (typeof value === "boolean") return String(Number(value));
      return isNumber(trimmed) ? trimmed : refuse(parameter, "a number");
    case "boolean":
      return BOOLEANS.get(trimmed.toLowerCase()) ?? refuse(parameter, "true or false");
    case "date":
      return startsWithDay(trimmed)
        ? trimmed
        : refuse(parameter, "a date, as 2024-12-31 or 2024-12-31T23:59:00Z");
    default:
      return text;
  }
}
