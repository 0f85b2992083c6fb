import type { Filter } from "../core/query.js";
import type { FilterKind } from "./column.js";
import type { TableColumn } from "./columns.js";
import { dateLike, dayOf, isDay, startOfDay, toDate } from "./days.js";
import { readNumber, writeNumber } from "./numbers.js";
import type { Table } from "./table.js";
import { choicesOf } from "./values.js";

const SIGNS: Record<string, string> = { gt: ">", gte: "≥", lt: "<", lte: "≤", ne: "≠", notIn: "≠" };

export function filterKind<T>({ filter, choices, type }: TableColumn<T>): FilterKind {
  if (typeof filter === "string") return filter;
  if (choices || type === "boolean") return "select";
  return type === "number" || type === "text" ? type : "dateRange";
}

export const filtersOf = <T>({ pager }: Table<T>, { name }: TableColumn<T>): Filter[] =>
  pager.state.query.filters.filter(({ field }) => field === name);

export function replaceFilters<T>(
  { pager }: Table<T>,
  { name }: TableColumn<T>,
  next: readonly object[],
): void {
  const others = pager.state.query.filters.filter(({ field }) => field !== name);
  pager.setFilters([...others, ...next.map((filter) => ({ field: name, ...filter }) as Filter)]);
}

const operand = (filters: Filter[], op: string) => filters.find((filter) => filter.op === op)?.value;

/** A URL gives a timestamp back as text. */
const asMoment = (value: unknown) => (/^-?\d{5,}$/.test(`${value}`) ? Number(value) : value);

/** The first and the last day that the filters let through. */
function daysOf(filters: Filter[]): string[] {
  const [from, before, to] = ["gte", "lt", "lte"].map((op) => asMoment(operand(filters, op)));
  return [dayOf(from), dayOf(before == null ? to : +toDate(before) - 1)];
}

/** What the fields of a column's popover hold for its filters. */
export function filterFields<T>(table: Table<T>, column: TableColumn<T>): string[] {
  const filters = filtersOf(table, column);
  const kind = filterKind(column);
  if (kind === "number") return ["gte", "lte"].map((op) => writeNumber(operand(filters, op), table.locale));
  if (kind === "text" || kind === "select")
    return [`${operand(filters, kind === "text" ? "contains" : "eq") ?? ""}`];
  return daysOf(filters).slice(0, kind === "date" ? 1 : 2);
}

/** The filters that those fields stand for. Throws what to tell the reader. */
export function readFilterFields<T>(table: Table<T>, column: TableColumn<T>, fields: string[]): object[] {
  const { messages, locale } = table;
  const kind = filterKind(column);
  const [first = "", last = first] = fields.map((text) => text.trim());
  if (kind === "text") return first ? [{ op: "contains", value: first }] : [];
  if (kind === "select") {
    const choice = choicesOf(table, column).find(({ value }) => `${value}` === fields[0]);
    return choice ? [{ op: "eq", value: choice.value }] : [];
  }
  const isNumber = kind === "number";
  const [from, to] = [first, last].map((text, at) => {
    if (!text) return;
    const value = isNumber ? Number(readNumber(text, locale)) : isDay(text) ? +startOfDay(text, at) : NaN;
    if (isNaN(value)) throw new Error(isNumber ? messages.badNumber(table.number(1234.5)) : messages.badDate);
    return value;
  });
  if (from! > to! || (!isNumber && first > last && last)) throw new Error(messages.badRange);
  const bound = (op: string, value?: number) =>
    value === undefined ? [] : [{ op, value: isNumber ? value : dateLike(column.sample, new Date(value)) }];
  return [...bound("gte", from), ...bound(isNumber ? "lte" : "lt", to)];
}

export function chipText<T>(table: Table<T>, column: TableColumn<T>, filters: Filter[]): string {
  if (column.chip) return column.chip(filters);
  const isDate = /date/.test(column.type);
  const isRange = filters.every(({ op }) => op === "gte" || op === "lte" || (isDate && op === "lt"));
  const textOf = (value: unknown) =>
    [value]
      .flat()
      .map((one) => column.text(one))
      .join(", ");
  let text = filters
    .map(({ op, value }) => (value === undefined ? op : `${SIGNS[op] ?? ""} ${textOf(value)}`.trim()))
    .join(", ");
  if (isRange) {
    const [from, to] = isDate
      ? daysOf(filters).map(
          (day) => day && toDate(day).toLocaleDateString(table.locale, { dateStyle: "medium" }),
        )
      : ["gte", "lte"].map((op) => textOf(operand(filters, op)));
    text = from === to ? from! : from && to ? `${from} – ${to}` : from ? `≥ ${from}` : `≤ ${to}`;
  }
  return `${column.header}: ${text}`;
}
