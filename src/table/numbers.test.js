import { expect, test } from "vitest";
import { readNumber, writeNumber } from "./numbers.js";

const LOCALES = ["en", "de", "es", "fr", "de-CH", "en-IN", "sv", "ar-EG", "fa", "he", "pt-BR"];

test.each(LOCALES)("whatever Intl or an editor writes in %s is read back", (locale) => {
  const { format } = new Intl.NumberFormat(locale, { maximumFractionDigits: 4 });
  for (let step = 0; step < 60; step++) {
    const number = Number(((-1.7) ** step / 1e3).toFixed(step % 5)) + 0;
    expect(Number(readNumber(format(number), locale))).toBe(number);
    expect(Number(readNumber(writeNumber(number, locale), locale))).toBe(number);
  }
});

test.each([
  [" +1 234.5 ", "en", "1234.5"],
  ["１２", "ja", "12"],
  [",5", "de", ".5"],
  ["1.500", "de", "1500"],
  ["1e3", "en", "1e3"],
  ["1.5", "fr", "1.5"],
])("%j in %s is %s", (text, locale, plain) => {
  expect(readNumber(text, locale)).toBe(plain);
});

test.each([
  ["1,5", "en"],
  ["1.5", "de"],
  ["0.500", "de"],
  ["1.234,5", "en"],
  ["12 kg", "en"],
  ["0x10", "en"],
  ["1e999", "en"],
  ["-", "en"],
])("%j in %s is refused rather than guessed at", (text, locale) => {
  expect(readNumber(text, locale)).toBeUndefined();
});
