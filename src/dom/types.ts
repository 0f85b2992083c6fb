/// <reference lib="dom" preserve="true" />
/// <reference lib="dom.iterable" preserve="true" />
// The public types are TypeScript's own DOM types, plus what this DOM adds. So a document from here goes
// wherever a browser's would, and `querySelector("a")` has an `href`.
import type { MinifyOptions } from "./minify/options.js";

type HtmlTag = keyof HTMLElementTagNameMap;

/** The searches, typed to return elements with the extras. */
interface Searches {
  querySelector<Tag extends HtmlTag>(selectors: Tag): ServerElement<HTMLElementTagNameMap[Tag]> | null;
  querySelector<Found extends Element = HTMLElement>(selectors: string): ServerElement<Found> | null;
  querySelectorAll<Tag extends HtmlTag>(
    selectors: Tag,
  ): NodeListOf<ServerElement<HTMLElementTagNameMap[Tag]>>;
  querySelectorAll<Found extends Element = HTMLElement>(selectors: string): NodeListOf<ServerElement<Found>>;
}

interface ElementExtras extends Searches {
  /** Setting it renames the element in place. */
  tagName: string;
  /** The tag name as the markup spelled it. */
  readonly rawTagName: string;
  /** A copy of the attributes as a plain object. */
  readonly attrs: Record<string, string>;
  /** A copy of the attributes, with names as written and values undecoded. */
  readonly rawAttributes: Record<string, string>;
  /** The same as one string: `href="?a&amp;b" ID="x"`. */
  readonly rawAttrs: string;
  /** The text, with its character references as they were written. */
  readonly rawText: string;
  /** Replaces all attributes with these. A value of `null` or `undefined` is left out. */
  setAttributes(attributes: Record<string, string | number | boolean | null | undefined>): void;
}

export type ServerElement<Base extends Element = HTMLElement> = ElementExtras & Base;

interface DocumentExtras extends Searches {
  readonly documentElement: ServerElement;
  readonly head: ServerElement<HTMLHeadElement>;
  body: ServerElement;
  getElementById(id: string): ServerElement | null;
  createElement<Tag extends HtmlTag>(
    tag: Tag,
    options?: ElementCreationOptions,
  ): ServerElement<HTMLElementTagNameMap[Tag]>;
  createElement(tag: string, options?: ElementCreationOptions): ServerElement;
  /** Removes the whitespace that cannot render, in place. */
  minifyWhitespace<Context = undefined>(options?: MinifyOptions<Context>): void;
  /** The whole page, with its doctype. */
  toString(): string;
}

export type ServerDocument = DocumentExtras & Document;

export type ServerWindow = { readonly document: ServerDocument } & Window & typeof globalThis;

export interface TokenList extends DOMTokenList {
  /** Replaces all tokens with the words of a string, or of each string in an array. */
  reset(tokens?: string | Iterable<string>): void;
}

export interface TokenListConstructor {
  readonly prototype: TokenList;
  /** A live list of an attribute's words. The attribute is `class` by default. */
  new (element: Element, attribute?: string): TokenList;
  /** A list that stands alone. */
  new (tokens?: string | Iterable<string>): TokenList;
}
