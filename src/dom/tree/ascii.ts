// The standards change case and split words by ASCII alone: "İ" and a no-break space stay as they are.

const NOT_ASCII = /[\u0080-\uffff]/;

export const lowerCase = (text: string): string =>
  NOT_ASCII.test(text) ? text.replace(/[A-Z]+/g, (run) => run.toLowerCase()) : text.toLowerCase();

export const upperCase = (text: string): string =>
  NOT_ASCII.test(text) ? text.replace(/[a-z]+/g, (run) => run.toUpperCase()) : text.toUpperCase();

export const isSpace = (code: number): boolean =>
  code <= 32 && (code === 32 || code === 10 || code === 9 || code === 13 || code === 12);

/** The index of the first character from `from` on that is not whitespace, or the text's length. */
export function skipSpace(text: string, from = 0): number {
  while (from < text.length && isSpace(text.charCodeAt(from))) from++;
  return from;
}

export const isBlank = (text: string): boolean => skipSpace(text) === text.length;

export function trimSpace(text: string): string {
  let end = text.length;
  while (end > 0 && isSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(skipSpace(text), end);
}

/** Turns each run of whitespace into one space. */
export const collapseSpace = (text: string): string => text.replace(/[\t\n\f\r ]+/g, " ");

export const words = (text: string): string[] => text.match(/[^\t\n\f\r ]+/g) ?? [];

/** Whether `word`, which is not empty and holds no whitespace, is one of the text's words. */
export function hasWord(text: string, word: string): boolean {
  for (let start = text.indexOf(word); start >= 0; start = text.indexOf(word, start + 1)) {
    const end = start + word.length;
    const startsWord = start === 0 || isSpace(text.charCodeAt(start - 1));
    if (startsWord && (end === text.length || isSpace(text.charCodeAt(end)))) return true;
  }
  return false;
}
