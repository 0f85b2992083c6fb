// Turns a tree into HTML, by the standard's fragment serialisation.
import { DROPS_NEWLINE, RAW_TEXT, VOID } from "./categories.js";
import { COMMENT, DOCTYPE, ELEMENT, INSTRUCTION, type Syntax, type TreeNode } from "./tree-node.js";
import { isText } from "./walk.js";

const ESCAPES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\u00a0": "&nbsp;",
  "\r": "&#13;",
};
const escapeOne = (character: string) => ESCAPES[character]!;

const UNSAFE_IN_TEXT = /[&<>\u00a0\r]/;
const UNSAFE_IN_VALUE = /[&<>\u00a0\r"]/;

/** How to write the characters of one document. */
class Writer {
  readonly syntax: Syntax;
  readonly lossless: boolean;
  readonly #inText: RegExp;
  readonly #inValue: RegExp;

  constructor(syntax: Syntax, lossless: boolean) {
    this.syntax = syntax;
    this.lossless = lossless;
    const escaped = `<>${syntax.decodeEntities ? "&\u00a0" : ""}${lossless ? "\r" : ""}`;
    this.#inText = new RegExp(`[${escaped}]`, "g");
    this.#inValue = new RegExp(`[${escaped}"]`, "g");
  }

  text({ data, parent }: TreeNode): string {
    if (parent !== null) {
      const { categories, tag } = parent.name;
      if (categories & RAW_TEXT || (tag === "noscript" && this.syntax.scripting)) return data;
    }
    return UNSAFE_IN_TEXT.test(data) ? data.replace(this.#inText, escapeOne) : data;
  }

  value(value: string): string {
    return UNSAFE_IN_VALUE.test(value) ? value.replace(this.#inValue, escapeOne) : value;
  }

  /** Up to its ">". */
  startTag(element: TreeNode): string {
    const { attributes, name, extra } = element;
    let html = name.startTag;
    if (extra?.is !== undefined && !attributes.some((each) => each.name.qualifiedName === "is")) {
      html += ` is="${this.value(extra.is)}"`;
    }
    for (let index = 0; index < attributes.length; index++) {
      const { name, value } = attributes[index]!;
      html += this.syntax.keepAttributeCase ? ` ${name.written}="` : name.attributeStart;
      html += this.value(value) + '"';
    }
    return html;
  }

  leaf(node: TreeNode): string {
    if (isText(node)) return this.text(node);
    if (node.type === COMMENT) return `<!--${node.data}-->`;
    if (node.type === INSTRUCTION) return `<?${node.name.localName} ${node.data}?>`;
    return node.type === DOCTYPE ? doctype(node) : "";
  }
}

const quoted = (id: string) => (id.includes('"') ? ` '${id}'` : ` "${id}"`);

// The identifiers stay, since they decide whether a browser renders the page in quirks mode.
function doctype({ name, extra }: TreeNode): string {
  const { publicId, systemId } = extra!;
  const keyword = publicId ? ` PUBLIC${quoted(publicId)}` : systemId ? " SYSTEM" : "";
  return `<!DOCTYPE ${name.localName}${keyword}${systemId ? quoted(systemId) : ""}>`;
}

const writers = new WeakMap<Syntax, [standard: Writer, lossless: Writer]>();

function writerFor({ document: { syntax } }: TreeNode, lossless: boolean): Writer {
  if (!writers.has(syntax)) writers.set(syntax, [new Writer(syntax, false), new Writer(syntax, true)]);
  return writers.get(syntax)![lossless ? 1 : 0];
}

function firstInside(node: TreeNode): TreeNode | null {
  if (node.name.categories & VOID) return null;
  return node.name.tag === "template" ? (node.extra?.content?.first ?? null) : node.first;
}

/**
 * The HTML so far. Most of a page is written just as it was read, so neighbouring nodes that have not
 * changed are copied from the source as one slice.
 */
class Output {
  readonly #source: string;
  #html = "";
  #start = 0;
  #end = 0;

  constructor(source: string) {
    this.#source = source;
  }

  add(html: string): void {
    this.#html = this.toString() + html;
    this.#start = this.#end;
  }

  copy({ start, end }: TreeNode): void {
    if (start !== this.#end) {
      this.#html = this.toString();
      this.#start = start;
    }
    this.#end = end;
  }

  endStartTag(): void {
    if (this.#source[this.#end] === ">") this.#end++;
    else this.add(">");
  }

  endTag({ name: { endTag } }: TreeNode): void {
    if (this.#source.startsWith(endTag, this.#end)) this.#end += endTag.length;
    else this.add(endTag);
  }

  toString(): string {
    return this.#start === this.#end ? this.#html : this.#html + this.#source.slice(this.#start, this.#end);
  }
}

const losesNewline = ({ name, first }: TreeNode) =>
  name.categories & DROPS_NEWLINE && first && isText(first) && first.data[0] === "\n";

function write(root: TreeNode, writer: Writer, output: Output): void {
  for (let node = root; ; node = node.next!) {
    for (;;) {
      if (node.end > 0) output.copy(node);
      else output.add(node.type === ELEMENT ? writer.startTag(node) : writer.leaf(node));
      if (node.type !== ELEMENT) break;
      output.endStartTag();
      const first = firstInside(node);
      if (first === null) break;
      if (writer.lossless && losesNewline(node)) output.add("\n");
      node = first;
    }
    if (node.type === ELEMENT && !(node.name.categories & VOID)) output.endTag(node);
    while (node !== root && node.next === null) {
      node = node.parent!;
      if (node.type !== ELEMENT) node = node.extra!.host!;
      output.endTag(node);
    }
    if (node === root) return;
  }
}

export function outerHtml(node: TreeNode): string {
  const output = new Output(node.document.source);
  write(node, writerFor(node, false), output);
  return output.toString();
}

/**
 * With `lossless`, it departs from the standard where that would not parse back to the same text: it
 * escapes carriage returns, and protects a newline at the start of `pre` and `textarea`.
 */
export function innerHtml(parent: TreeNode, lossless = false): string {
  const writer = writerFor(parent, lossless);
  const output = new Output(parent.document.source);
  for (let child = firstInside(parent); child !== null; child = child.next) write(child, writer, output);
  return output.toString();
}

export const escapedText = (node: TreeNode): string => writerFor(node, false).text(node);
export const escapedValue = (element: TreeNode, value: string): string =>
  writerFor(element, false).value(value);
