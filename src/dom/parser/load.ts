// From what a user passes, text or bytes with options, to a parsed document.
import { collapseSpace, trimSpace } from "../tree/ascii.js";
import { valueOf } from "../tree/attributes.js";
import { DROPS_NEWLINE, RAW_TEXT } from "../tree/categories.js";
import {
  DocumentState,
  STANDARD_SYNTAX,
  type Syntax,
  TEXT,
  type TreeNode,
  unlink,
} from "../tree/tree-node.js";
import { after, findElement, following } from "../tree/walk.js";
import { decode, type Decoded, encodingFor, encodingFromMark, encodingFromMeta, guess } from "./encoding.js";
import { parseDocument } from "./parse.js";

export type HtmlInput = string | ArrayBuffer | ArrayBufferView;

export interface ParseOptions {
  /** The page's address, against which `href` and `src` resolve. */
  url?: string | URL;
  /** The encoding of bytes, as from a `Content-Type` header. Only a byte-order mark overrides it. */
  encoding?: string;
  /** Reads `<noscript>` as text, as a browser with scripts on does. Scripts still never run. */
  scripting?: boolean;
  /**
   * `"collapse"` turns each run of whitespace into one space. `"trim"` strips it from both ends of each text
   * node, and drops the nodes left empty. Neither touches `pre`, `textarea`, scripts or styles.
   */
  whitespace?: "keep" | "collapse" | "trim";
  /** With `false`, character references stay as written, in the tree and in its HTML. */
  decodeEntities?: boolean;
  /** Attribute names keep their letter case. Lookups still ignore it. */
  keepAttributeCase?: boolean;
  /** `<?target data?>` becomes a processing instruction, and not a comment. */
  processingInstructions?: boolean;
}

function syntaxOf(options: ParseOptions): Syntax {
  const keys = Object.keys(STANDARD_SYNTAX) as (keyof Syntax)[];
  const given = keys.filter((key) => options[key] !== undefined).map((key) => [key, Boolean(options[key])]);
  return given.length === 0 ? STANDARD_SYNTAX : { ...STANDARD_SYNTAX, ...Object.fromEntries(given) };
}

function bytesOf(input: unknown): Uint8Array {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  const kind = Object.prototype.toString.call(input).slice(8, -1);
  if (kind === "ArrayBuffer") return new Uint8Array(input as ArrayBuffer);
  const hint =
    kind === "Promise"
      ? " Await it first."
      : kind === "Response"
        ? " Pass await response.arrayBuffer()."
        : "";
  throw new TypeError(`Expected HTML as a string or as bytes, but got ${kind}.${hint}`);
}

function parseBytes(
  bytes: Uint8Array,
  label: string | undefined,
  parse: (decoded: Decoded) => DocumentState,
) {
  if (label && !encodingFor(label)) {
    throw new RangeError(
      `The encoding "${label}" is unknown. Pass a label such as "utf-8", or leave it out.`,
    );
  }
  const certain = encodingFromMark(bytes) ?? encodingFor(label);
  if (certain) return parse(decode(bytes, certain));
  // As a browser does: parse with a guess, and start again if a `meta` element says otherwise.
  const document = parse(guess(bytes));
  const declaredBy = (element: TreeNode) => encodingFromMeta((name) => valueOf(element, name));
  const meta = findElement(
    document.node,
    (node) => node.name.tag === "meta" && declaredBy(node) !== undefined,
  );
  const declared = meta && declaredBy(meta);
  return declared && declared !== document.encoding.toLowerCase() ? parse(decode(bytes, declared)) : document;
}

function rewriteText(document: TreeNode, rewrite: (text: string) => string): void {
  const roots = [document];
  for (const root of roots) {
    for (let node = root.first; node !== null;) {
      const next =
        node.name.categories & (RAW_TEXT | DROPS_NEWLINE) ? after(node, root) : following(node, root);
      if (node.extra?.content) roots.push(node.extra.content);
      if (node.type === TEXT) {
        node.data = rewrite(node.data);
        node.end = 0;
        if (node.extra?.raw) node.extra.raw = rewrite(node.extra.raw);
        if (node.data === "") unlink(node);
      }
      node = next;
    }
  }
}

export function load(input: HtmlInput, options: ParseOptions = {}): DocumentState {
  const { whitespace = "keep", url = "about:blank" } = options;
  if (!["keep", "collapse", "trim"].includes(whitespace)) {
    throw new TypeError(
      `The option whitespace is "keep", "collapse" or "trim", not ${JSON.stringify(whitespace)}.`,
    );
  }
  if (!URL.canParse(url)) {
    throw new TypeError(`The option url must be absolute, such as "https://example.com/", not "${url}".`);
  }
  const parse = ({ text, encoding }: Decoded) => {
    const document = new DocumentState();
    document.syntax = syntaxOf(options);
    document.url = new URL(url).href;
    document.encoding = encoding;
    parseDocument(text, document);
    return document;
  };
  const document =
    typeof input === "string"
      ? parse({ text: textOf(input), encoding: "UTF-8" })
      : parseBytes(bytesOf(input), options.encoding, parse);
  if (whitespace !== "keep") rewriteText(document.node, whitespace === "trim" ? trimSpace : collapseSpace);
  return document;
}

/** The characters of a page. */
export function textOf(input: HtmlInput): string {
  // Reading a file as UTF-8 in Node leaves its byte-order mark in the string.
  if (typeof input === "string") return input[0] === "\ufeff" ? input.slice(1) : input;
  return decode(bytesOf(input), load(input).encoding.toLowerCase()).text;
}
