// DOMParser and XMLSerializer.
import { INTERNAL, toKeyword, toText } from "../idl.js";
import { parseDocument } from "../parser/parse.js";
import { DocumentState } from "../tree/tree-node.js";
import { parseXmlDocument } from "../xml/parse.js";
import { outerXml } from "../xml/serialize.js";
import { Document } from "./document.js";
import { type Node, nodeOf } from "./node.js";
import { viewOf } from "./view.js";

const TYPES = ["text/html", "text/xml", "application/xml", "application/xhtml+xml", "image/svg+xml"];

export class DOMParser {
  /** The document of the window that made it. */
  readonly #owner: DocumentState | undefined;

  constructor(owner: unknown = undefined, key: unknown = undefined) {
    if (key === INTERNAL) this.#owner = owner as DocumentState;
  }

  parseFromString(text: string, type: string): Node {
    text = toText(text);
    const document = new DocumentState(toKeyword("type", type, TYPES));
    if (this.#owner) Object.assign(document, { url: this.#owner.url, report: this.#owner.report });
    (document.isHtml ? parseDocument : parseXmlDocument)(text, document);
    return document.isHtml ? viewOf(document.node) : new Document(document.node);
  }
}

export class XMLSerializer {
  serializeToString(root: Node): string {
    return outerXml(nodeOf(root), false);
  }
}
