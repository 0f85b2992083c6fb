// What "in any letter case" and a `like` pattern mean, for arrays and databases alike.

/**
 * One spelling for all the letter cases of a text. Upper case comes last since lower case has two sigmas,
 * and the dot that İ leaves behind is dropped so that "istanbul" finds "İstanbul".
 */
export const fold = (text: string): string =>
  text.normalize().toLowerCase().replaceAll("i\u0307", "i").toUpperCase();

export const ANY = 0;
export const ONE = 1;
/** Wildcards, and the folded form of each literal character. */
export type TextPattern = readonly (string | typeof ANY | typeof ONE)[];

/** Reads `%` and `_`. A backslash makes the next character literal. */
export const likePattern = (text: string): TextPattern =>
  (text.normalize().match(/\\.|%+|./gsu) ?? []).map((part) => {
    if (part.startsWith("%")) return ANY;
    return part === "_" ? ONE : fold(part.replace(/^\\(?=.)/s, ""));
  });

/** The pattern with one token for each letter, where a character such as ß has folded to several. */
export const spelledOut = (pattern: TextPattern): TextPattern =>
  pattern.flatMap<TextPattern[number]>((token) => (typeof token === "string" ? [...token] : token));
