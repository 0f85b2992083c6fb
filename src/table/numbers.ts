/** Whether a value is a number, or text that a database would send for one. */
export const isNumeric = (value: unknown): boolean =>
  /number|bigint/.test(typeof value) || (typeof value === "string" && /^-?\d+(\.\d+)?$/.test(value));

export const decimalMark = (locale: string | undefined): string =>
  new Intl.NumberFormat(locale).formatToParts(0.5)[1]!.value;

/** A number as it would be typed: all of its digits, and no grouping. */
export const writeNumber = (value: unknown, locale: string | undefined): string =>
  `${value ?? ""}`.replace(".", decimalMark(locale));

/**
 * Reads a number as people write it in a locale, and gives it as JavaScript writes it. Undefined if it is none,
 * or if its groups are not the locale's: "1,5" in English could mean 15 or 1.5.
 */
export function readNumber(text: string, locale: string | undefined): string | undefined {
  const format = new Intl.NumberFormat(locale);
  const mark = decimalMark(locale);
  const group = format.formatToParts(1e7)[1]!.value;
  const digits = Array.from({ length: 10 }, (_, digit) => format.format(digit));
  const plain = [...text.normalize("NFKC").trim()]
    .map((sign) => {
      if (sign === mark) return ".";
      if (sign === group || /[\s'’]/.test(sign)) return "_";
      return digits.includes(sign) ? digits.indexOf(sign) : sign;
    })
    .join("")
    .replace(/\p{Cf}/gu, "")
    .replace("−", "-");
  // Indian grouping has pairs before the last three digits.
  const isSound = /^[-+]?(\d*|[1-9]\d{0,2}(_\d{2,3})*_\d{3})(\.\d*)?(e[-+]?\d+)?$/i.test(plain);
  const bare = plain.replace(/^\+|_/g, "");
  return isSound && Number.isFinite(parseFloat(bare)) ? bare : undefined;
}
