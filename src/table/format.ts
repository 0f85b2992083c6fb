import type { Choice, ColumnType, GivenColumn } from "./column.js";
import { isDay, toDate } from "./days.js";
import { isNumeric } from "./numbers.js";

export interface Language {
  locale: string | undefined;
  /** Set where the reader's own is not known, so that a server and a browser agree. */
  timeZone: string | undefined;
  yes: string;
  no: string;
}

const DATE_OPTION = /^(dateStyle|timeStyle|weekday|year|month|day|hour|minute)$/;
const TIMESTAMP = /^\d{4}-\d\d-\d\dT\d\d:\d\d[\d:.]*(Z|[-+][\d:]+)?$/;

/** The type that a column's settings imply, or else one of its values. */
export function typeOf<T>({ type, format, edit, filter }: GivenColumn<T>, sample: unknown): ColumnType {
  if (type) return type;
  if (typeof format === "object")
    return Object.keys(format).some((name) => DATE_OPTION.test(name)) ? "date" : "number";
  if (edit === "date" || filter === "date" || filter === "dateRange" || isDay(sample)) return "date";
  if (sample instanceof Date || (typeof sample === "string" && TIMESTAMP.test(sample))) return "datetime";
  if (edit === "checkbox" || typeof sample === "boolean") return "boolean";
  return edit === "number" || filter === "number" || /number|bigint/.test(typeof sample) ? "number" : "text";
}

export const toChoice = (option: unknown): Choice =>
  Object(option).label === undefined ? { value: option, label: `${option}` } : (option as Choice);

export function plainText(value: unknown): string {
  if (Array.isArray(value)) return value.map(plainText).join(", ");
  if (value instanceof Date) return value.toJSON() ?? "";
  return value && `${value}` === "[object Object]" ? JSON.stringify(value) : `${value ?? ""}`;
}

/** Makes the function that gives a value's text. A value that does not fit the type shows as it is. */
export function formatter<T>(
  column: GivenColumn<T>,
  type: ColumnType,
  { locale, timeZone, yes, no }: Language,
): (value: unknown) => string {
  const given = typeof column.format === "object" ? column.format : undefined;
  if (type === "boolean") return (value) => (value == null ? "" : value ? yes : no);
  if (type === "number") {
    // Unless the column says that it counts something, it may hold years or ids.
    const isId = /(^id|_id|Id|ID)$/.test(column.field ?? "");
    const useGrouping = column.type ? "auto" : !isId && "min2";
    const { format } = new Intl.NumberFormat(locale, given ?? { useGrouping, maximumFractionDigits: 10 });
    return (value) => (isNumeric(value) ? format(value as number) : plainText(value));
  }
  if (type === "text") return plainText;
  const style = given ?? { dateStyle: "medium", timeStyle: type === "datetime" ? "short" : undefined };
  const moments = new Intl.DateTimeFormat(locale, { timeZone, ...style } as object);
  const days = new Intl.DateTimeFormat(locale, { ...style, timeZone: undefined } as object);
  return (value) => {
    const date = toDate(value ?? NaN);
    return isNaN(+date) ? plainText(value) : (isDay(value) ? days : moments).format(date);
  };
}
