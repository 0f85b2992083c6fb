import type { Choice, EditorKind } from "./column.js";
import type { TableColumn } from "./columns.js";
import { dateLike, dayOf, isDay, startOfDay, toDate } from "./days.js";
import { plainText } from "./format.js";
import { readNumber, writeNumber } from "./numbers.js";
import type { Table } from "./table.js";

export function editorKind<T>({ edit, choices, type }: TableColumn<T>): EditorKind | "custom" | undefined {
  if (edit !== true) return typeof edit === "function" ? "custom" : edit || undefined;
  return choices ? "select" : type === "boolean" ? "checkbox" : type === "datetime" ? "date" : type;
}

export const choicesOf = <T>({ messages }: Table<T>, column: TableColumn<T>): Choice[] =>
  column.choices ?? [
    { value: true, label: messages.yes },
    { value: false, label: messages.no },
  ];

/** What an editor holds for a value. */
export function toDraft<T>(table: Table<T>, column: TableColumn<T>, value: unknown): unknown {
  const kind = editorKind(column);
  if (kind === "custom") return value;
  if (kind === "checkbox") return !!value;
  return kind === "number"
    ? writeNumber(value, table.locale)
    : kind === "date"
      ? dayOf(value)
      : plainText(value);
}

/** The value that a draft stands for, in the form of the old one. Throws what to tell the reader. */
export function fromDraft<T>(table: Table<T>, column: TableColumn<T>, draft: unknown, old: unknown): unknown {
  const { messages } = table;
  const kind = editorKind(column);
  const like = old ?? column.sample;
  const text = draft as string;
  if (kind === "checkbox") return typeof like === "number" ? Number(draft) : draft;
  if (kind === "select")
    return choicesOf(table, column).find(({ value }) => `${value}` === text)?.value ?? null;
  if (kind !== "number" && kind !== "date") return draft;
  if (!text.trim()) return null;

  if (kind === "number") {
    const plain = readNumber(text, table.locale);
    const isWhole = /^-?\d+$/.test(plain!);
    if (plain && typeof like === "string") return plain;
    if (typeof like === "bigint" && isWhole) return BigInt(plain!);
    // Past 2^53 a number would lose its last digits.
    if (plain && typeof like !== "bigint" && (!isWhole || Number.isSafeInteger(+plain))) return +plain;
    throw new Error(messages.badNumber(table.number(typeof like === "bigint" ? 1234 : 1234.5)));
  }
  if (!isDay(text)) throw new Error(messages.badDate);
  // Another day keeps the time of day.
  const [date, time] = [startOfDay(text), toDate(old ?? NaN)];
  if (!isNaN(+time))
    date.setHours(time.getHours(), time.getMinutes(), time.getSeconds(), time.getMilliseconds());
  return like instanceof Date ? date : dateLike(like ?? text, date);
}

/** A copy of the item with a field, or a dotted path, set. */
export function withField<T>(item: T, field: string, value: unknown): T {
  const fields = Object(item) as Record<string, unknown>;
  const [name = field, ...rest] = field in fields ? [] : field.split(".");
  const inner = rest.length ? withField(fields[name], rest.join("."), value) : value;
  if (Array.isArray(item)) return Object.assign([...item], { [name]: inner }) as T;
  return Object.setPrototypeOf({ ...fields, [name]: inner }, Object.getPrototypeOf(fields));
}
