import { ANY, fold, likePattern, ONE, spelledOut, type TextPattern } from "../../core/text-pattern.js";

/** Only ever returns to the latest `%`, so it takes at most text × pattern steps. */
function matches(text: readonly string[], pattern: TextPattern): boolean {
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

/** A test for SQL's LIKE in any letter case. */
export function likeMatcher(pattern: string): (text: string) => boolean {
  const tokens = likePattern(pattern);
  const letters = spelledOut(tokens);
  return (text) => {
    const folded = fold(text);
    if (matches([...folded], letters)) return true;
    // "ß" folds to two letters, yet is one character to "_".
    return folded.length !== text.length && matches(Array.from(text.normalize(), fold), tokens);
  };
}
