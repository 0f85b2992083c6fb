// Reads the pieces of XML text, and expands its references.
import { isValidName } from "../tree/name-rules.js";

/** The characters that entities may add to one document, which stops a small one from filling the memory. */
const MAX_EXPANSION = 1_000_000;
const MAX_ENTITY_DEPTH = 20;

const PREDEFINED: Record<string, string> = {
  "&lt;": "<",
  "&gt;": ">",
  "&amp;": "&",
  "&quot;": '"',
  "&apos;": "'",
};

// oxlint-disable-next-line no-control-regex -- these are what XML forbids
export const NOT_XML = /[\0-\x08\v\f\x0e-\x1f\ud800-\udfff\ufffe\uffff]/u;

const foldSpace = (text: string) => text.replace(/[\t\n]/g, " ");

export class Scanner {
  #text: string;
  #at = 0;
  /** The texts that an entity's own has interrupted, and where each goes on. */
  readonly #suspended: [text: string, at: number][] = [];
  readonly #entities = new Map<string, string>();
  #expanded = 0;

  constructor(text: string) {
    this.#text = text.replace(/\r\n?/g, "\n");
    this.#at = this.#text.search(NOT_XML);
    if (this.#at >= 0) this.fail("a character is not allowed in XML");
    this.#at = 0;
  }

  get done(): boolean {
    while (this.#at === this.#text.length && this.#suspended.length > 0)
      [this.#text, this.#at] = this.#suspended.pop()!;
    return this.#at === this.#text.length;
  }

  fail(reason: string): never {
    const [text, at] = this.#suspended[0] ?? [this.#text, this.#at];
    const line = text.slice(0, at).split("\n").length;
    throw new DOMException(`The XML cannot be read at line ${line}: ${reason}.`, "SyntaxError");
  }

  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.#text);
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  take(text: string): boolean {
    const found = this.#text.startsWith(text, this.#at);
    if (found) this.#at += text.length;
    return found;
  }

  expect(text: string): void {
    if (!this.take(text)) this.fail(`"${text}" is missing`);
  }

  space(): boolean {
    return this.match(/[\t\n ]+/y) !== null;
  }

  until(terminator: string): string {
    const end = this.#text.indexOf(terminator, this.#at);
    if (end < 0) this.fail(`"${terminator}" is missing`);
    const text = this.#text.slice(this.#at, end);
    this.#at = end + terminator.length;
    return text;
  }

  name(): string {
    const name = this.match(/[^\t\n /=>?[]*/y)![0];
    return isValidName("target", name) ? name : this.fail(`"${name}" is not a valid name`);
  }

  /** A run of text, or one reference. A declared entity may hold markup, so it is read next in its place. */
  text(): string {
    const text = this.match(/&[^&<;]*;?|[^&<]+/y)![0];
    if (text.includes("]]>")) this.fail('text cannot hold "]]>"');
    const character = text[0] === "&" ? this.#character(text) : text;
    if (character !== undefined) return character;
    const replacement = this.#entity(text, this.#suspended.length);
    this.#suspended.push([this.#text, this.#at]);
    [this.#text, this.#at] = [replacement, 0];
    return "";
  }

  /** In an element's values, tabs and line breaks read as spaces. In an instruction's they do not. */
  attributes(foldsSpace = true): [name: string, value: string][] {
    const attributes: [string, string][] = [];
    while (this.space() && !"/>".includes(this.#text[this.#at] ?? "")) {
      const name = this.name();
      this.space();
      this.expect("=");
      const text = this.#quoted();
      attributes.push([name, this.#value(foldsSpace ? foldSpace(text) : text, 0)]);
    }
    return attributes;
  }

  /** What follows a doctype's name. */
  restOfDoctype(): { publicId: string; systemId: string } {
    this.space();
    const isPublic = this.take("PUBLIC");
    const publicId = isPublic ? this.#quoted() : "";
    const systemId = isPublic || this.take("SYSTEM") ? this.#quoted() : "";
    this.space();
    if (this.take("[")) while (!this.match(/[\t\n ]*\][\t\n ]*/y)) this.#declaration();
    this.expect(">");
    return { publicId, systemId };
  }

  #declaration(): void {
    this.space();
    const name = this.match(/<!ENTITY[\t\n ]+([^\t\n %]+)[\t\n ]+(?=["'])/y)?.[1];
    if (name) {
      const value = this.#quoted().replace(/&#\w*;/g, (reference) => this.#character(reference) ?? reference);
      if (!this.#entities.has(`&${name};`)) this.#entities.set(`&${name};`, value);
      this.space();
      this.expect(">");
    } else if (this.take("<!--")) this.until("-->");
    else if (this.take("<?")) this.until("?>");
    else if (this.take("%")) this.until(";");
    else {
      this.expect("<!");
      while (this.match(/[^"'>]*/y) && !this.take(">")) this.#quoted();
    }
  }

  #quoted(): string {
    this.space();
    return this.until(this.match(/["']/y)?.[0] ?? this.fail("a quoted value is missing"));
  }

  #value(text: string, depth: number): string {
    if (text.includes("<")) this.fail('a value cannot hold "<"');
    return text.replace(
      /&[^&;]*;?/g,
      (found) => this.#character(found) ?? this.#value(foldSpace(this.#entity(found, depth)), depth + 1),
    );
  }

  #character(reference: string): string | undefined {
    if (!/^&#(?:\d+|x[\da-fA-F]+);$/.test(reference)) return PREDEFINED[reference];
    const code = Number(`0${reference.slice(2, -1)}`);
    if (code > 0x10ffff || NOT_XML.test(String.fromCodePoint(code)))
      this.fail(`${reference} is not allowed in XML`);
    return String.fromCodePoint(code);
  }

  #entity(reference: string, depth: number): string {
    const text =
      this.#entities.get(reference) ?? this.fail(`"${reference.slice(0, 40)}" is not a known entity`);
    this.#expanded += text.length;
    if (depth >= MAX_ENTITY_DEPTH) this.fail(`entities nest more than ${MAX_ENTITY_DEPTH} deep`);
    if (this.#expanded > MAX_EXPANSION) this.fail(`entities add more than ${MAX_EXPANSION} characters`);
    return text;
  }
}
