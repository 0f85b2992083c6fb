// Neither database can be relied on to know letter case beyond ASCII, so patterns list each letter's cases.
import { sql, type Expression } from "kysely";
import { ANY, fold, ONE, spelledOut, type TextPattern } from "../core/text-pattern.js";

export interface PatternSyntax {
  readonly any: string;
  readonly one: string;
  literal(character: string): string;
}

/** No letter above this has a case. */
const LAST_CASED = 0x1e943;
/** SQLite's parser allows only so many nested calls. */
const MAX_REPLACEMENTS = 12;

let knownCases: Map<string, string[]> | undefined;

/** The characters that fold to each spelling. */
function cases(): Map<string, string[]> {
  if (knownCases) return knownCases;
  knownCases = new Map();
  for (let code = 0; code <= LAST_CASED; code++) {
    const character = String.fromCodePoint(code);
    if (!/\p{Changes_When_Casemapped}/u.test(character)) continue;
    const folded = fold(character);
    knownCases.set(folded, [...(knownCases.get(folded) ?? []), character]);
  }
  return knownCases;
}

export const containing = (text: string): TextPattern => [ANY, ...fold(text), ANY];

/** Replaces the letters that fold to several, such as ß, if they could take part in a match. */
export function spellOut(value: Expression<unknown>, pattern: TextPattern): Expression<unknown> {
  const tokens = spelledOut(pattern);
  const touches = (letters: string[]) =>
    tokens.some((token, at) =>
      letters.some((letter, index) => {
        const fits = (other?: TextPattern[number], wanted?: string) =>
          wanted === undefined || typeof other === "number" || other === wanted;
        return (
          (token === letter || token === ONE) &&
          fits(tokens[at - 1], letters[index - 1]) &&
          fits(tokens[at + 1], letters[index + 1])
        );
      }),
    );
  const isLatin = (folded: string) => Number(/^[A-Z]+$/.test(folded));
  return [...cases()]
    .filter(([folded]) => [...folded].length > 1 && touches([...folded]))
    .sort(([a], [b]) => isLatin(b) - isLatin(a))
    .flatMap(([folded, characters]) => characters.map((character) => [character, folded]))
    .slice(0, MAX_REPLACEMENTS)
    .reduce((text, [from, to]) => sql`replace(${text}, ${sql.lit(from)}, ${sql.lit(to)})`, value);
}

/**
 * The pattern for LIKE on ASCII text, for other text after `spellOut`, and `asStored` for what those miss:
 * a `_` that stands for a letter which folds to several, and text whose accents are characters of their own.
 */
export function writePattern(pattern: TextPattern, syntax: PatternSyntax) {
  const write = (tokens: TextPattern, { any, one, literal }: PatternSyntax) =>
    tokens.map((token) => (token === ANY ? any : token === ONE ? one : literal(token))).join("");
  const inAnyCase = (folded: string) => {
    const characters = cases().get(folded);
    return characters ? `[${characters.join("")}]` : Array.from(folded, syntax.literal).join("");
  };
  const caseless = { ...syntax, literal: inAnyCase };
  const spelled = write(spelledOut(pattern), caseless);
  const apart = pattern.map((token) => (typeof token === "string" ? token.normalize("NFD") : token));
  const others = new Set([write(spelledOut(apart), caseless)]);
  others.delete(spelled);
  if (pattern.includes(ONE)) others.add(write(pattern, caseless));
  return {
    like: write(pattern, { any: "%", one: "_", literal: (text) => text.replace(/[%_\\]/, "\\$&") }),
    spelled,
    asStored: [...others],
  };
}
