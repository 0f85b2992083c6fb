// The HTML standard's tokenizer. It gives the same tokens as the standard's state machine, but finds where
// each run of text or value ends and slices it whole, and it reports no parse errors.
import { decodeHTML, decodeHTMLAttribute } from "entities/decode";
import { isSpace, skipSpace } from "../tree/ascii.js";
import { isValidName } from "../tree/name-rules.js";
import { attributeNames, elementNames, hashStep, type Name, NO_NAME } from "../tree/name.js";
import { Attribute, COMMENT, INSTRUCTION, NO_ATTRIBUTES } from "../tree/tree-node.js";
import type { Builder } from "./builder.js";
import { readDoctype } from "./doctype.js";
import { Lookahead } from "./lookahead.js";
import { endOfRawText, endOfScript } from "./raw-text.js";

const SPACE = 0x20;
const BANG = 0x21;
const DOUBLE_QUOTE = 0x22;
const SINGLE_QUOTE = 0x27;
const SLASH = 0x2f;
const EQUALS = 0x3d;
const GREATER = 0x3e;
const QUESTION = 0x3f;

const isLetter = (code: number) => (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;
const endsName = (code: number) => code <= GREATER && (code === GREATER || code === SLASH || isSpace(code));

/** Up to this many attributes, a repeated name is found by looking at each. */
const MOST_COMPARED = 16;
const COMMENT_END = /--!?>/g;
/** An ampersand that the serialiser would not write back as it stands. */
const REWRITTEN = /&(?!amp;|nbsp;|lt;|gt;)/;

export class Tokenizer {
  readonly #html: string;
  readonly #builder: Builder;
  readonly #hasNull: boolean;
  readonly #decodes: boolean;
  /** The input is the document's `source`, and nodes may point into it. */
  readonly #isSource: boolean;
  readonly #ampersand: Lookahead;
  readonly #less: Lookahead;
  readonly #greater: Lookahead;
  readonly #noBreakSpace: Lookahead;
  readonly #instructionEnd: Lookahead;
  /** The tag being read. */
  readonly #attributes: Attribute[] = [];
  #selfClosing = false;
  /** Its attributes are spaced, cased and quoted as the serialiser would do it, and end at `#tidyEnd`. */
  #tidy = false;
  #tidyEnd = 0;

  constructor(html: string, builder: Builder) {
    this.#html = html = html.includes("\r") ? html.replace(/\r\n?/g, "\n") : html;
    this.#builder = builder;
    this.#hasNull = builder.hasNull = html.includes("\0");
    this.#decodes = builder.document.syntax.decodeEntities;
    this.#isSource = !builder.context && !this.#hasNull;
    if (this.#isSource) builder.document.source = html;
    this.#ampersand = new Lookahead(html, "&");
    this.#less = new Lookahead(html, "<");
    this.#greater = new Lookahead(html, ">");
    this.#noBreakSpace = new Lookahead(html, "\u00a0");
    this.#instructionEnd = new Lookahead(html, "?>");
  }

  run(): void {
    const html = this.#html;
    const builder = this.#builder;
    let start = builder.content === "markup" ? 0 : this.#rawText(0, NO_NAME);
    let from = start;
    // "</>" is no token, so the text on its two sides is one run.
    let carried = "";
    while (from < html.length) {
      const open = this.#less.from(from);
      if (open + 1 >= html.length) break;
      const code = html.charCodeAt(open + 1);
      const closing = code === SLASH && open + 2 < html.length;
      if (!(isLetter(code) || closing || code === BANG || code === QUESTION)) {
        from = open + 1;
      } else if (closing && html.charCodeAt(open + 2) === GREATER) {
        carried += this.#decodedText(start, open);
        start = from = open + 3;
      } else {
        this.#text(carried, start, open, from === start);
        carried = "";
        if (isLetter(code)) start = this.#tag(open + 1, false);
        else if (closing && isLetter(html.charCodeAt(open + 2))) start = this.#tag(open + 2, true);
        else if (code === BANG) start = this.#declaration(open + 2);
        else start = code === QUESTION ? this.#instruction(open + 1) : this.#bogusComment(open + 2);
        from = start;
      }
    }
    this.#text(carried, start, html.length, false);
    builder.finish();
  }

  #hasAmpersand(start: number, end: number): boolean {
    return this.#decodes && this.#ampersand.from(start) < end;
  }

  /** Whether the serialiser would escape nothing in this range, leaving aside "&" and "<". */
  #isPlain(start: number, end: number): boolean {
    return this.#isSource && this.#greater.from(start) >= end && this.#noBreakSpace.from(start) >= end;
  }

  /** The index of `text`, or the end of the input. */
  #find(text: string, from: number): number {
    const index = this.#html.indexOf(text, from);
    return index < 0 ? this.#html.length : index;
  }

  #slice(start: number, end: number): string {
    const text = this.#html.slice(start, end);
    return this.#hasNull ? text.replaceAll("\0", "\ufffd") : text;
  }

  #decodedText(start: number, end: number): string {
    const raw = this.#html.slice(start, end);
    return this.#hasAmpersand(start, end) ? decodeHTML(raw) : raw;
  }

  #text(carried: string, start: number, end: number, lacksLess: boolean): void {
    if (carried !== "") return this.#builder.text(carried + this.#decodedText(start, end));
    if (start >= end) return;
    const raw = this.#html.slice(start, end);
    const decode = this.#hasAmpersand(start, end);
    const isVerbatim = lacksLess && this.#isPlain(start, end) && !(decode && REWRITTEN.test(raw));
    this.#builder.text(decode ? decodeHTML(raw) : raw, decode ? raw : undefined, start, isVerbatim ? end : 0);
  }

  // Each method below reads one construct, and returns the index after it.

  #tag(start: number, closing: boolean): number {
    const html = this.#html;
    let at = start;
    let hash = 0;
    for (; at < html.length && !endsName(html.charCodeAt(at)); at++)
      hash = hashStep(hash, html.charCodeAt(at));
    if (at === html.length) return at;
    const name = elementNames.at(html, start, at, hash);
    this.#selfClosing = false;
    this.#tidy = name.written === name.localName;
    this.#tidyEnd = at;
    let attributes = NO_ATTRIBUTES;
    if (html.charCodeAt(at) !== GREATER) {
      attributes = this.#readAttributes(at);
      at = this.#end;
      // A tag that the input cuts short is dropped.
      if (at >= html.length) return html.length;
      this.#tidy &&= this.#less.from(start) > at && this.#isPlain(start, at);
    }
    const end = this.#tidy && this.#isSource ? this.#tidyEnd : 0;
    if (closing) this.#builder.endTag(name);
    else this.#builder.startTag({ name, attributes, selfClosing: this.#selfClosing, start: start - 1, end });
    return this.#builder.content === "markup" ? at + 1 : this.#rawText(at + 1, name);
  }

  /** Where the last call of `#readAttributes` stopped: at the tag's ">", or past the input. */
  #end = 0;

  #readAttributes(at: number): Attribute[] {
    const html = this.#html;
    const found = this.#attributes;
    let count = 0;
    let seen: Set<string> | undefined;
    while (at < html.length && html.charCodeAt(at) !== GREATER) {
      let code = html.charCodeAt(at);
      if (endsName(code)) {
        at++;
        this.#selfClosing = code === SLASH;
        continue;
      }
      this.#selfClosing = false;
      const start = at;
      let hash = code;
      while (++at < html.length && !endsName((code = html.charCodeAt(at))) && code !== EQUALS) {
        hash = hashStep(hash, code);
      }
      const attribute = new Attribute(attributeNames.at(html, start, at, hash), "");
      const { localName, written } = attribute.name;
      this.#tidy &&=
        html.charCodeAt(start - 1) === SPACE &&
        written === localName &&
        code === EQUALS &&
        html.charCodeAt(at + 1) === DOUBLE_QUOTE;
      at = skipSpace(html, at);
      if (html.charCodeAt(at) === EQUALS) at = this.#value(skipSpace(html, at + 1), attribute);

      const before = count;
      if (count < MOST_COMPARED) {
        let index = 0;
        while (index < count && found[index]!.name.localName !== localName) index++;
        if (index === count) found[count++] = attribute;
      } else {
        seen ??= new Set(found.slice(0, count).map(({ name }) => name.localName));
        if (seen.add(localName).size > count) found[count++] = attribute;
      }
      this.#tidy &&= count > before && start === this.#tidyEnd + 1;
      this.#tidyEnd = at;
    }
    this.#end = at;
    return count === 0 ? NO_ATTRIBUTES : count === 1 ? [found[0]!] : found.slice(0, count);
  }

  #value(start: number, attribute: Attribute): number {
    const html = this.#html;
    const quote = html.charCodeAt(start);
    const quoted = quote === DOUBLE_QUOTE || quote === SINGLE_QUOTE;
    let end = start;
    if (quoted) end = this.#find(quote === DOUBLE_QUOTE ? '"' : "'", ++start);
    else
      while (end < html.length && html.charCodeAt(end) !== GREATER && !isSpace(html.charCodeAt(end))) end++;
    attribute.value = this.#slice(start, end);
    if (this.#hasAmpersand(start, end)) {
      attribute.raw = attribute.value;
      attribute.value = decodeHTMLAttribute(attribute.raw);
      this.#tidy &&= !REWRITTEN.test(attribute.raw);
    }
    return quoted ? end + 1 : end;
  }

  /** The content of `element`, up to its end tag. In a fragment there is no element, and so no end tag. */
  #rawText(start: number, element: Name): number {
    const html = this.#html;
    const { content } = this.#builder;
    this.#builder.content = "markup";
    let end = html.length;
    if (element !== NO_NAME && content !== "plaintext") {
      end = content === "script" ? endOfScript(html, start) : endOfRawText(html, start, element.localName);
    }
    const raw = this.#slice(start, end);
    if (content === "text" && this.#hasAmpersand(start, end)) this.#builder.text(decodeHTML(raw), raw);
    else if (raw !== "") this.#builder.text(raw);
    return end;
  }

  #declaration(start: number): number {
    const html = this.#html;
    if (html.startsWith("--", start)) return this.#comment(start + 2);
    if (/^doctype$/i.test(html.slice(start, start + 7))) {
      const end = this.#find(">", start);
      this.#builder.doctype(readDoctype(this.#slice(start + 7, end), end < html.length));
      return end + 1;
    }
    if (!html.startsWith("[CDATA[", start) || !this.#builder.inForeignElement)
      return this.#bogusComment(start);
    const end = this.#find("]]>", start);
    if (start + 7 < end) this.#builder.text(html.slice(start + 7, end));
    return end + 3;
  }

  #comment(start: number): number {
    const html = this.#html;
    if (html.startsWith(">", start) || html.startsWith("->", start)) {
      this.#builder.comment(COMMENT, "");
      return html.indexOf(">", start) + 1;
    }
    COMMENT_END.lastIndex = start;
    const close = COMMENT_END.exec(html);
    const data = this.#slice(start, close ? close.index : html.length);
    this.#builder.comment(COMMENT, close ? data : data.replace(/(?:--!|--?)$/, ""));
    return close ? close.index + close[0].length : html.length;
  }

  #bogusComment(start: number): number {
    const end = this.#find(">", start);
    this.#builder.comment(COMMENT, this.#slice(start, end));
    return end + 1;
  }

  #instruction(start: number): number {
    if (!this.#builder.document.syntax.processingInstructions) return this.#bogusComment(start);
    const end = this.#instructionEnd.from(start + 1);
    let targetEnd = start + 1;
    while (targetEnd < end && !endsName(this.#html.charCodeAt(targetEnd))) targetEnd++;
    const target = this.#slice(start + 1, targetEnd);
    if (end === this.#html.length || !isValidName("target", target)) return this.#bogusComment(start);
    this.#builder.comment(INSTRUCTION, this.#slice(skipSpace(this.#html, targetEnd), end), target);
    return end + 2;
  }
}
