// Parses a selector list, by CSS Selectors Level 4.
import { lowerCase } from "../tree/ascii.js";

export type Combinator = " " | ">" | "+" | "~";

/** `anyNamespace` is true for `*|name`, false for `|name`, and absent with no bar. */
export type Simple =
  | { kind: "tag"; name: string; anyNamespace?: boolean }
  | { kind: "id" | "class" | "state"; name: string }
  | {
      kind: "attribute";
      name: string;
      anyNamespace?: boolean;
      operator?: string;
      value: string;
      flag?: string;
    }
  | { kind: "is" | "not" | "has"; list: Complex[] }
  | { kind: "nth"; step: number; offset: number; fromEnd: boolean; ofType: boolean; list?: Complex[] }
  | { kind: "lang" | "dir"; values: string[] }
  | { kind: "never" };

/** Compound selectors from left to right, each with the combinator in front of it. */
export type Complex = { combinator: Combinator; parts: Simple[] }[];

/** The most compound selectors that may be chained or nested. */
const MAX_COMPOUNDS = 256;

const ESCAPE = String.raw`\\(?:[\da-fA-F]{1,6}[\t\n ]?|[^\n]|$)`;
const START = String.raw`(?:[a-zA-Z_\u0080-\uffff]|${ESCAPE})`;
const IDENTIFIER = new RegExp(String.raw`(?:--|-?${START})(?:[-\w\u0080-\uffff]|${ESCAPE})*`, "y");
const STRING = /"((?:[^"\\\n]|\\[^]?)*)(?:"|$)|'((?:[^'\\\n]|\\[^]?)*)(?:'|$)/y;
const SPACE = /(?:[\t\n ]|\/\*[^]*?(?:\*\/|$))*/y;
const COMMENTS = /(?:\/\*[^]*?(?:\*\/|$))*/y;
const NTH = /(odd|even)|([+-]?\d*)n(?:[\t\n ]*([+-])[\t\n ]*(\d+))?|([+-]?\d+)/iy;
const OLD_PSEUDO_ELEMENT = /^(?:before|after|first-line|first-letter)$/;
const PSEUDO_ELEMENT = /^(?:backdrop|marker|placeholder|selection|file-selector-button|cue|-webkit-.*)$/;

export function unescape(text: string, atEnd: string): string {
  return text.replace(/\\(?:([\da-f]{1,6})[\t\n ]?|([^])|$)/gi, (_, hex?: string, character?: string) => {
    if (hex === undefined) return character === "\n" ? "" : (character ?? atEnd);
    const code = parseInt(hex, 16);
    return code === 0 || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)
      ? "\ufffd"
      : String.fromCodePoint(code);
  });
}

class Parser {
  readonly #text: string;
  readonly #isState: (name: string) => boolean;
  #at = 0;
  #nesting = 0;
  #compounds = 0;
  #inHas = false;

  constructor(text: string, isState: (name: string) => boolean) {
    this.#text = text.replace(/\r\n?|\f/g, "\n").replaceAll("\0", "\ufffd");
    this.#isState = isState;
  }

  parse(): Complex[] {
    const list = this.#list();
    if (this.#at < this.#text.length) this.#fail();
    return list;
  }

  #fail(reason?: string): never {
    const found = this.#text[this.#at];
    reason ??= found ? `"${found}" is unexpected at position ${this.#at}` : "it ends too soon";
    throw new DOMException(`"${this.#text}" is not a valid selector: ${reason}.`, "SyntaxError");
  }

  #match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.#text);
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  #take(text: string): boolean {
    const found = this.#text.startsWith(text, this.#at);
    if (found) this.#at += text.length;
    return found;
  }

  /** The end of the text closes whatever is open. */
  #close(bracket: string): void {
    this.#match(SPACE);
    if (!this.#take(bracket) && this.#at < this.#text.length) this.#fail();
  }

  #identifier(): string {
    return unescape(this.#match(IDENTIFIER)?.[0] ?? this.#fail(), "\ufffd");
  }

  #value(): string {
    this.#match(SPACE);
    const string = this.#match(STRING);
    const value = string ? unescape(string[1] ?? string[2]!, "") : this.#identifier();
    this.#match(SPACE);
    return value;
  }

  #list(relative = false): Complex[] {
    const list = [this.#complex(relative)];
    while (this.#take(",")) list.push(this.#complex(relative));
    return list;
  }

  /** `:is()` and `:where()` leave out the selectors that they cannot read. */
  #forgivingList(): Complex[] {
    const list: Complex[] = [];
    do {
      const [at, nesting, compounds, inHas] = [this.#at, this.#nesting, this.#compounds, this.#inHas];
      try {
        const complex = this.#complex(false);
        if (!this.#atEndOfComplex()) this.#fail();
        list.push(complex);
      } catch (error) {
        if (this.#compounds > MAX_COMPOUNDS) throw error;
        [this.#at, this.#nesting, this.#compounds, this.#inHas] = [at, nesting, compounds, inHas];
        this.#skipArgument();
      }
    } while (this.#take(","));
    return list;
  }

  #skipArgument(): void {
    for (let depth = 0; this.#at < this.#text.length && (depth > 0 || !this.#atEndOfComplex());) {
      const token = (this.#match(STRING) ?? this.#match(/\\?[^]/y))![0];
      if (token === "(" || token === "[") depth++;
      else if (depth > 0 && (token === ")" || token === "]")) depth--;
    }
  }

  #atEndOfComplex(): boolean {
    return ",)".includes(this.#text[this.#at] ?? "");
  }

  #complex(relative: boolean): Complex {
    const complex: Complex = [];
    let spaced = false;
    this.#match(SPACE);
    do {
      const symbol = relative || complex.length > 0 ? this.#match(/[>+~]/y)?.[0] : undefined;
      if (!symbol && complex.length > 0 && !spaced) this.#fail();
      if (++this.#compounds > MAX_COMPOUNDS)
        this.#fail(`it chains or nests more than ${MAX_COMPOUNDS} parts`);
      this.#match(SPACE);
      complex.push({ combinator: (symbol ?? " ") as Combinator, parts: this.#compound() });
      spaced = this.#match(SPACE)![0] !== "";
    } while (!this.#atEndOfComplex() && complex.at(-1)!.parts.at(-1)!.kind !== "never");
    this.#compounds -= complex.length;
    return complex;
  }

  #namespace(): boolean | undefined {
    if (this.#take("*|")) return true;
    return this.#take("|") ? false : undefined;
  }

  #compound(): Simple[] {
    const parts: Simple[] = [];
    const anyNamespace = this.#namespace();
    if (anyNamespace !== undefined || !"#.[:&".includes(this.#text[this.#at] ?? "?")) {
      parts.push({ kind: "tag", name: this.#take("*") ? "" : this.#identifier(), anyNamespace });
    }
    while (parts.at(-1)?.kind !== "never") {
      this.#match(COMMENTS);
      if (this.#take("#")) parts.push({ kind: "id", name: this.#identifier() });
      else if (this.#take(".")) parts.push({ kind: "class", name: this.#identifier() });
      else if (this.#take("[")) parts.push(this.#attribute());
      else if (this.#take(":")) parts.push(this.#pseudo());
      else if (this.#take("&")) parts.push({ kind: "state", name: "scope" });
      else break;
    }
    return parts;
  }

  #attribute(): Simple {
    this.#match(SPACE);
    const anyNamespace = this.#namespace();
    const name = this.#identifier();
    this.#match(SPACE);
    const operator = this.#match(/[~|^$*]?=/y)?.[0];
    const value = operator ? this.#value() : "";
    const flag = operator && this.#match(/[is]/iy)?.[0].toLowerCase();
    this.#close("]");
    return { kind: "attribute", name, anyNamespace, operator, value, flag };
  }

  #pseudo(): Simple {
    const isElement = this.#take(":");
    const name = lowerCase(this.#identifier());
    if (this.#take("(")) {
      this.#nesting++;
      const simple = this.#arguments(isElement ? `:${name}` : name);
      this.#nesting--;
      this.#close(")");
      return simple;
    }
    if (this.#nesting === 0 && (OLD_PSEUDO_ELEMENT.test(name) || (isElement && PSEUDO_ELEMENT.test(name)))) {
      return { kind: "never" };
    }
    if (isElement || !this.#isState(name)) this.#fail(`${isElement ? "::" : ":"}${name} is unknown`);
    return { kind: "state", name };
  }

  #arguments(name: string): Simple {
    if (name === "is" || name === "where") return { kind: "is", list: this.#forgivingList() };
    if (name === "not") return { kind: "not", list: this.#list() };
    if (/^nth-(?:last-)?(?:child|of-type)$/.test(name)) return this.#nth(name);
    if (name === "has" && !this.#inHas) {
      this.#inHas = true;
      const list = this.#list(true);
      this.#inHas = false;
      return { kind: "has", list };
    }
    if (name === "lang" || name === "dir") {
      const values = [lowerCase(this.#value())];
      while (name === "lang" && this.#take(",")) values.push(lowerCase(this.#value()));
      return { kind: name, values };
    }
    if (name !== ":slotted" && name !== ":part") this.#fail(`:${name}() is unknown here`);
    this.#list();
    return { kind: "never" };
  }

  #nth(name: string): Simple {
    this.#match(SPACE);
    const [, word, factor, sign, addend, constant] = this.#match(NTH) ?? this.#fail();
    let step = factor === undefined ? 0 : Number(/\d/.test(factor) ? factor : `${factor}1`);
    let offset = Number(constant ?? (sign ? sign + addend : 0));
    if (word) [step, offset] = [2, lowerCase(word) === "odd" ? 1 : 0];
    const ofType = name.endsWith("type");
    const list = !ofType && this.#match(/[\t\n ]+of(?![-\w])/iy) ? this.#list() : undefined;
    return { kind: "nth", step, offset, fromEnd: name.includes("last"), ofType, list };
  }
}

/** Throws a `SyntaxError` DOMException. `isState` says which pseudo-classes without arguments exist. */
export const parseSelectors = (text: string, isState: (name: string) => boolean): Complex[] =>
  new Parser(text, isState).parse();
