/**
 * One spelling for all the letter cases of a text. Upper case comes last since lower case has two sigmas,
 * and the dot that İ leaves behind is dropped so that "istanbul" finds "İstanbul".
 */
export const fold = (text: string): string =>
  text.normalize().toLowerCase().replaceAll("i\u0307", "i").toUpperCase();

const ANY = 0;
const ONE = 1;
type Token = string | typeof ANY | typeof ONE;

/** Only ever returns to the latest `%`, so it takes at most text × pattern steps. */
function matches(text: readonly string[], pattern: readonly Token[]): boolean {
  let at = 0;
  let token = 0;
  let resumeToken = -1;
  let resumeAt = 0;
  while (at < text.length) {
    if (pattern[token] === ANY) {
      resumeToken = ++token;
      resumeAt = at;
    } else if (pattern[token] === ONE || pattern[token] === text[at]) {
      token++;
      at++;
    } else if (resumeToken < 0) {
      return false;
    } else {
      token = resumeToken;
      at = ++resumeAt;
    }
  }
  while (pattern[token] === ANY) token++;
  return token === pattern.length;
}

/** A test for SQL's LIKE in any letter case. A backslash makes the next character literal. */
export function likeMatcher(pattern: string): (text: string) => boolean {
  const tokens = (pattern.normalize().match(/\\.|./gsu) ?? []).map((part): Token => {
    if (part === "%") return ANY;
    return part === "_" ? ONE : fold(part.replace(/^\\(?=.)/s, ""));
  });
  const spelledOut = tokens.flatMap((token): Token[] => (typeof token === "string" ? [...token] : [token]));
  return (text) => {
    const folded = fold(text);
    if (matches([...folded], spelledOut)) return true;
    // "ß" folds to two letters, yet is one character to "_".
    return folded.length !== text.length && matches(Array.from(text.normalize(), fold), tokens);
  };
}
