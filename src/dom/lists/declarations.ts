// Splits the text of a `style` attribute into declarations. It knows CSS's brackets, strings and
// comments, but not which properties exist or what values they take.
import { lowerCase, trimSpace } from "../tree/ascii.js";

export interface Declaration {
  value: string;
  important: boolean;
}

const TOKEN = /\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'|url\([^"'()\\]*\)|\\[^]|[^]/gi;
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };
const IMPORTANT = /![\t\n\f\r ]*important$/i;

export const propertyName = (name: string): string => (name.startsWith("--") ? name : lowerCase(name));
export const isPropertyName = (name: string): boolean => /^(?:--|-?[a-z_])[-\w\u0080-\uffff]*$/i.test(name);

/** The parts between semicolons, without comments. A part is `null` if it leaves a string or bracket open. */
function split(text: string): (string | null)[] {
  const parts: (string | null)[] = [];
  const open: string[] = [];
  let part = "";
  let broken = false;
  for (const [token] of text.matchAll(TOKEN)) {
    if (token === ";" && open.length === 0) {
      parts.push(broken ? null : part);
      [part, broken] = ["", false];
      continue;
    }
    if (CLOSERS[token]) open.push(CLOSERS[token]);
    else if (token === open.at(-1)) open.pop();
    else if (token.length === 1 && `"'\\)]}`.includes(token)) broken = true;
    part += token.startsWith("/*") ? " " : token;
  }
  return [...parts, broken || open.length > 0 ? null : part];
}

export function parseDeclarations(text: string): Map<string, Declaration> {
  const declarations = new Map<string, Declaration>();
  for (const part of split(text)) {
    const colon = part?.indexOf(":") ?? -1;
    if (part === null || colon < 0) continue;
    const name = propertyName(trimSpace(part.slice(0, colon)));
    const full = trimSpace(part.slice(colon + 1));
    const important = IMPORTANT.test(full);
    const value = trimSpace(full.replace(IMPORTANT, ""));
    if (!isPropertyName(name) || value === "" || (declarations.get(name)?.important && !important)) continue;
    declarations.delete(name);
    declarations.set(name, { value, important });
  }
  return declarations;
}

/** The value without comments, or `undefined` if it could spill into another declaration. */
export function parseValue(text: string): string | undefined {
  const [value, ...rest] = split(text);
  if (value == null || rest.length > 0 || IMPORTANT.test(trimSpace(value))) return undefined;
  return trimSpace(value) || undefined;
}

export const formatDeclarations = (declarations: Map<string, Declaration>): string =>
  Array.from(
    declarations,
    ([name, { value, important }]) => `${name}: ${value}${important ? " !important" : ""};`,
  ).join(" ");
