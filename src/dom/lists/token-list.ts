import { defineIteration, toText, toUnsigned } from "../idl.js";
import { isNode, nodeOf } from "../nodes/node.js";
import { viewOf } from "../nodes/view.js";
import { isSpace, lowerCase, words } from "../tree/ascii.js";
import { changeAttribute, findAttributeNS, ignoresCase, setValue, valueOf } from "../tree/attributes.js";
import { checkName } from "../tree/name-rules.js";
import { intern } from "../tree/name.js";
import { type AttributeWatcher, ELEMENT, type TreeNode } from "../tree/tree-node.js";

const LINK_RELATIONS = `alternate apple-touch-icon canonical dns-prefetch icon manifest modulepreload next preconnect
  prefetch preload stylesheet`;
const SANDBOX = `downloads forms modals orientation-lock pointer-lock popups popups-to-escape-sandbox presentation
  same-origin scripts top-navigation top-navigation-by-user-activation`;

function supportedTokens(tag: string, attribute: string): string[] | undefined {
  if (attribute === "rel") return words(tag === "link" ? LINK_RELATIONS : "noopener noreferrer opener");
  return attribute === "sandbox" ? words(SANDBOX).map((name) => `allow-${name}`) : undefined;
}

function checkToken(token: string): string {
  if (token === "") throw new DOMException("A token cannot be empty.", "SyntaxError");
  for (let index = 0; index < token.length; index++) {
    if (!isSpace(token.charCodeAt(index))) continue;
    throw new DOMException(
      `The token "${token}" holds whitespace. Pass each word by itself.`,
      "InvalidCharacterError",
    );
  }
  return token;
}

/** Up to this many tokens, searching the array is faster than building a set. */
const MOST_SCANNED = 16;

function unique(tokens: string[]): string[] {
  if (tokens.length > MOST_SCANNED) return [...new Set(tokens)];
  return tokens.length < 2 ? tokens : tokens.filter((token, index) => tokens.indexOf(token) === index);
}

let update: (list: DOMTokenList, value: string) => void;

class Binding implements AttributeWatcher {
  readonly list: DOMTokenList;
  readonly attribute: string;
  readonly next: AttributeWatcher | undefined;

  constructor(list: DOMTokenList, attribute: string, next: AttributeWatcher | undefined) {
    this.list = list;
    this.attribute = attribute;
    this.next = next;
  }

  changed(value: string | null): void {
    update(this.list, value ?? "");
  }
}

export class DOMTokenList {
  [index: number]: string;
  readonly #element: TreeNode | undefined;
  readonly #attribute: string = "";
  #tokens: string[] = [];
  #value = "";
  /** `#value` is the tokens joined by single spaces. */
  #tidy = false;

  static {
    update = (list, value) => list.#read(value);
  }

  /** Follows `attribute` of an element, or stands alone with the tokens of a string or an array. */
  constructor(from: unknown = "", attribute: string = "class") {
    if (!isNode(from)) {
      this.reset(from as string);
      return;
    }
    const element = (this.#element = nodeOf(from));
    if (element.type !== ELEMENT) throw new TypeError("A token list follows an attribute of an element.");
    if (attribute !== "class") {
      attribute = checkName("attribute", toText(attribute));
      attribute = intern(ignoresCase(element) ? lowerCase(attribute) : attribute);
    }
    this.#attribute = attribute;
    this.#read(valueOf(element, attribute) ?? "");
    element.watcher = new Binding(this, attribute, element.watcher);
  }

  get length(): number {
    return this.#tokens.length;
  }

  get value(): string {
    return this.#value;
  }

  set value(value) {
    if (this.#element) setValue(this.#element, this.#attribute, toText(value));
    else this.#read(toText(value));
  }

  item(index: number): string | null {
    return this.#tokens[toUnsigned(index)] ?? null;
  }

  contains(token: string): boolean {
    return this.#tokens.includes(toText(token));
  }

  add(...tokens: string[]): void {
    if (tokens.length === 1) this.#append(checkToken(toText(tokens[0])));
    else this.#write(unique([...this.#tokens, ...tokens.map(toText).map(checkToken)]));
  }

  remove(...tokens: string[]): void {
    if (tokens.length === 1) return this.#drop(checkToken(toText(tokens[0])));
    const unwanted = new Set(tokens.map(toText).map(checkToken));
    this.#write(this.#tokens.filter((token) => !unwanted.has(token)));
  }

  toggle(token: string, force: boolean | undefined = undefined): boolean {
    token = checkToken(toText(token));
    const present = this.#tokens.includes(token);
    const wanted = force === undefined ? !present : Boolean(force);
    if (wanted && !present) this.#append(token);
    else if (present && !wanted) this.#drop(token);
    return wanted;
  }

  replace(token: string, replacement: string): boolean {
    token = toText(token);
    replacement = toText(replacement);
    // An empty token is reported before one with whitespace.
    if (replacement !== "") checkToken(token);
    checkToken(replacement);
    if (!this.#tokens.includes(token)) return false;
    this.#write(unique(this.#tokens.map((each) => (each === token ? replacement : each))));
    return true;
  }

  supports(token: string): boolean {
    const supported = supportedTokens(this.#element?.name.tag ?? "", this.#attribute);
    if (!supported)
      throw new TypeError("Only the attributes rel and sandbox have a set of supported tokens.");
    return supported.includes(lowerCase(toText(token)));
  }

  /** Replaces all tokens with the words of a string, or of each string in an array. */
  reset(tokens: string | Iterable<string> | null = ""): void {
    const isList = typeof tokens === "object" && tokens !== null && Symbol.iterator in tokens;
    this.#write(unique(words(isList ? Array.from(tokens, toText).join(" ") : toText(tokens ?? ""))));
  }

  toString(): string {
    return this.#value;
  }

  #read(value: string): void {
    if (value === this.#value) return;
    this.#show(unique(words(value)));
    this.#value = value;
    this.#tidy = false;
  }

  /** The tokens are also the list's own indexed properties, which need no proxy. */
  #show(tokens: string[], from = 0, oldLength = this.#tokens.length): void {
    for (let index = from; index < tokens.length; index++) this[index] = tokens[index]!;
    for (let index = oldLength - 1; index >= tokens.length; index--) delete this[index];
    this.#tokens = tokens;
  }

  #append(token: string): void {
    const tokens = this.#tokens;
    const before = this.#tidy ? this.#value : tokens.join(" ");
    if (tokens.includes(token)) return this.#store(before);
    this[tokens.length] = token;
    this.#store(tokens.push(token) === 1 ? token : `${before} ${token}`);
  }

  #drop(token: string): void {
    const tokens = this.#tokens;
    const index = tokens.indexOf(token);
    if (index >= 0) {
      for (let at = index + 1; at < tokens.length; at++) tokens[at - 1] = tokens[at]!;
      tokens.pop();
      this.#show(tokens, index, tokens.length + 1);
    }
    this.#store(tokens.length === 1 ? tokens[0]! : tokens.join(" "));
  }

  #write(tokens: string[]): void {
    this.#show(tokens);
    this.#store(tokens.join(" "));
  }

  #store(value: string): void {
    this.#value = value;
    this.#tidy = true;
    const element = this.#element;
    if (!element) return;
    const attribute = findAttributeNS(element, null, this.#attribute);
    if (attribute) changeAttribute(element, attribute, value);
    else if (value !== "") setValue(element, this.#attribute, value);
  }
}
defineIteration(DOMTokenList, true);

/** The first list that was bound to this attribute, so that a getter returns the same one every time. */
export function tokenListOf(element: TreeNode, attribute: string): DOMTokenList {
  let first: DOMTokenList | undefined;
  for (let { watcher } = element; watcher; watcher = watcher.next) {
    if (watcher.attribute === attribute) first = (watcher as Binding).list;
  }
  return first ?? new DOMTokenList(viewOf(element), attribute);
}
