import type { TableColumn } from "./columns.js";
import { plainText } from "./format.js";
import { isNumeric } from "./numbers.js";

/** Spreadsheets run these as formulas, also after blanks and in their full-width forms. */
const FORMULA = /^(\s*[-=+@－＝＋＠]|[\t\r])/;

function textField(text: string): string {
  const inert = FORMULA.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export const headerLine = <T>(columns: TableColumn<T>[]): string =>
  columns.map(({ header }) => textField(header)).join();

/** An item's values, unformatted, so that a spreadsheet can compute with them. */
export const itemLine = <T>(columns: TableColumn<T>[], item: T, separator: string, decimal = "."): string =>
  columns
    .map((column) => {
      const value = column.read(item);
      if (column.choices) return textField(column.text(value, item));
      const isNumber = isNumeric(value) && (typeof value !== "string" || column.type === "number");
      if (!isNumber || /Inf|NaN/.test(`${value}`)) return textField(plainText(value));
      return `${value}`.replace(".", decimal);
    })
    .join(separator);
