import { lowerCase } from "./ascii.js";
import { categoriesOf, HTML, XLINK, XML } from "./categories.js";

/**
 * The engine's one copy of a string. It compares by address, and unlike a slice it does not keep
 * alive the page that it was cut from.
 */
export const intern = (text: string): string => Object.keys({ [text]: 0 })[0]!;

/** The name of an element or an attribute. It never changes, so nodes and documents share it. */
export class Name {
  readonly namespace: string | null;
  readonly prefix: string | null;
  readonly localName: string;
  readonly qualifiedName: string;
  /** As the markup spelled it. */
  readonly written: string;
  /** The local name of an HTML element, and "" for any other. */
  readonly tag: string;
  readonly categories: number;
  readonly isLowerCase: boolean;
  /** `<name`, `</name>` and ` name="`, ready for the serialiser. */
  readonly startTag: string;
  readonly endTag: string;
  readonly attributeStart: string;

  constructor(namespace: string | null, prefix: string | null, localName: string, written?: string) {
    this.namespace = namespace;
    this.prefix = prefix;
    this.localName = intern(localName);
    this.qualifiedName = prefix === null ? this.localName : `${prefix}:${localName}`;
    this.written = written === undefined || written === localName ? this.qualifiedName : intern(written);
    this.tag = namespace === HTML ? this.localName : "";
    this.categories = categoriesOf(namespace, localName);
    this.isLowerCase = !/[A-Z]/.test(this.qualifiedName);
    this.startTag = `<${this.qualifiedName}`;
    this.endTag = `</${this.qualifiedName}>`;
    // These two namespaces are written with their usual prefixes, the only ones that the parser knows.
    const usual = namespace === XML ? "xml" : namespace === XLINK ? "xlink" : prefix;
    this.attributeStart = ` ${usual === prefix ? this.qualifiedName : `${usual}:${this.localName}`}="`;
  }
}

export const NO_NAME = new Name(null, null, "");

const SLOTS = 4096;
const LONGEST_KEPT = 64;

export const hashStep = (hash: number, code: number): number => (Math.imul(hash, 31) + code) | 0;

/** Finds a case-insensitive name by its spelling, without cutting it out of the page. Its size is fixed. */
class NameCache {
  readonly #namespace: string | null;
  readonly #slots = Array<Name>(SLOTS).fill(NO_NAME);

  constructor(namespace: string | null) {
    this.#namespace = namespace;
  }

  /** `hash` is `hashStep` over the characters from `start` to `end`. */
  at(text: string, start: number, end: number, hash: number): Name {
    const slot = (hash ^ (hash >>> 12)) & (SLOTS - 1);
    const known = this.#slots[slot]!;
    const { written } = known;
    if (written.length === end - start) {
      let same = 0;
      while (same < written.length && written.charCodeAt(same) === text.charCodeAt(start + same)) same++;
      if (same === written.length) return known;
    }
    const spelling = text.slice(start, end);
    const name = new Name(this.#namespace, null, lowerCase(spelling).replaceAll("\0", "\ufffd"), spelling);
    if (spelling.length <= LONGEST_KEPT) this.#slots[slot] = name;
    return name;
  }

  get(spelling: string): Name {
    let hash = 0;
    for (let index = 0; index < spelling.length; index++) hash = hashStep(hash, spelling.charCodeAt(index));
    return this.at(spelling, 0, spelling.length, hash);
  }
}

export const elementNames = new NameCache(HTML);
export const attributeNames = new NameCache(null);
