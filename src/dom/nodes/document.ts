// Documents, fragments and doctypes.
import { defineHandlers, ELEMENT_EVENTS } from "../events/handlers.js";
import {
  beforeFirstNode,
  checkInternal,
  defineAccessor,
  INTERNAL,
  mixIn,
  toNamespace,
  toText,
  toTextOrEmpty,
} from "../idl.js";
import { descendants, Found, liveNodeList } from "../lists/collections.js";
import { minifyTree } from "../minify/minify.js";
import type { MinifyOptions } from "../minify/options.js";
import { parseDocument } from "../parser/parse.js";
import { selectionOf } from "../ranges/selection.js";
import { collapseSpace, trimSpace } from "../tree/ascii.js";
import { has, valueOf } from "../tree/attributes.js";
import { HTML, SVG } from "../tree/categories.js";
import { isTag } from "../tree/controls.js";
import { insert, replaceWithText } from "../tree/mutation.js";
import { checkName, namespacedName } from "../tree/name-rules.js";
import { elementNames, Name } from "../tree/name.js";
import { bodyOf, headOf, isSvg, rootElement, titleOf } from "../tree/page.js";
import { runReactions } from "../tree/reactions.js";
import { innerHtml } from "../tree/serialize.js";
import { retarget, shadowRootsAround } from "../tree/shadow.js";
import {
  createElement,
  createNode,
  DOCTYPE,
  DocumentState,
  FRAGMENT,
  TEXT,
  TreeNode,
} from "../tree/tree-node.js";
import { hierarchyError } from "../tree/validity.js";
import { childTextOf, findChild, findElements, rootOf, type Test } from "../tree/walk.js";
import { outerXml } from "../xml/serialize.js";
import { DocumentFactory } from "./document-factory.js";
import { ChildNode, LookupById, LookupByName, ParentNode } from "./mixins.js";
import { insertChecked, Node, nodeOf, replaceChecked } from "./node.js";
import { kept, viewOf } from "./view.js";

const documentOf = (view: object) => nodeOf(view).document;

/** Adds an empty title where the standard puts one, if there is such a place. */
function addTitle(document: DocumentState): TreeNode | null {
  const root = rootElement(document);
  const inSvg = isSvg(root, "svg");
  const parent = inSvg ? root : headOf(document);
  if (!parent) return null;
  const title = createElement(document, inSvg ? new Name(SVG, null, "title") : elementNames.get("title"));
  insert(title, parent, inSvg ? parent.first : null);
  return title;
}

/** The focused element as a document or a shadow root sees it. */
export function activeElementIn(root: TreeNode): TreeNode | null {
  const { focused } = root.document;
  const seen = focused && retarget(focused, shadowRootsAround(root));
  return seen && rootOf(seen) === root ? seen : null;
}

export class Document extends Node {
  constructor(node: unknown = undefined) {
    super(node instanceof TreeNode ? node : new DocumentState("application/xml").node);
  }

  get implementation() {
    return kept(nodeOf(this), "implementation", ({ document }) => new DOMImplementation(INTERNAL, document));
  }
  get compatMode() {
    return documentOf(this).quirks ? "BackCompat" : "CSS1Compat";
  }
  get contentType() {
    return documentOf(this).contentType;
  }
  get readyState() {
    return "complete";
  }
  get defaultView() {
    return documentOf(this).window ?? null;
  }
  get location() {
    return (documentOf(this).window as { location: object } | undefined)?.location ?? null;
  }
  get doctype() {
    return viewOf(findChild(nodeOf(this), ({ type }) => type === DOCTYPE));
  }
  get documentElement() {
    return viewOf(rootElement(documentOf(this)));
  }
  get activeElement() {
    return viewOf(activeElementIn(nodeOf(this)) ?? bodyOf(documentOf(this)));
  }
  get head() {
    return viewOf(headOf(documentOf(this)));
  }

  get body() {
    return viewOf(bodyOf(documentOf(this)));
  }
  set body(view) {
    const body = view == null ? null : nodeOf(view);
    if (body && !body.name.tag) throw new TypeError("A document's body must be an HTML element.");
    const root = rootElement(documentOf(this));
    if (!body || !root || !isTag("body", "frameset")(body)) {
      throw hierarchyError("The body must be a body or a frameset, in a document that has a root element.");
    }
    const old = bodyOf(documentOf(this));
    if (!old) insertChecked(body, root, null);
    else if (old !== body) replaceChecked(body, root, old);
  }

  get title() {
    const title = titleOf(documentOf(this));
    return title ? trimSpace(collapseSpace(childTextOf(title))) : "";
  }
  set title(text) {
    const document = documentOf(this);
    const root = rootElement(document);
    const title = root?.name.tag || isSvg(root, "svg") ? (titleOf(document) ?? addTitle(document)) : null;
    if (title) replaceWithText(title, toText(text));
    runReactions();
  }

  getSelection() {
    return selectionOf(documentOf(this));
  }

  getElementsByName(name: string) {
    const root = nodeOf(this);
    const wanted = toText(name);
    const isNamed: Test = (element) => element.name.tag !== "" && valueOf(element, "name") === wanted;
    return liveNodeList(new Found(root, () => findElements(root, isNamed)));
  }

  /** Beyond the standard: removes the whitespace that cannot render. */
  minifyWhitespace<Context>(options: MinifyOptions<Context> = {}): void {
    minifyTree(nodeOf(this), options);
  }

  /** Beyond the standard: the whole page, with its doctype. */
  override toString(): string {
    return documentOf(this).isHtml ? innerHtml(nodeOf(this), true) : outerXml(nodeOf(this), false);
  }
}
mixIn(Document, DocumentFactory, ParentNode, LookupById, LookupByName);
beforeFirstNode(() => defineHandlers(Document, [...ELEMENT_EVENTS, "readystatechange", "visibilitychange"]));

for (const [field, names] of [
  ["url", "URL documentURI"],
  ["encoding", "characterSet charset inputEncoding"],
] as const) {
  for (const name of names.split(" ")) {
    defineAccessor(Document, name, function () {
      return documentOf(this)[field];
    });
  }
}

const COLLECTIONS: Record<string, Test> = {
  images: isTag("img"),
  forms: isTag("form"),
  scripts: isTag("script"),
  embeds: isTag("embed"),
  links: (element) => isTag("a", "area")(element) && has(element, "href"),
  anchors: (element) => element.name.tag === "a" && has(element, "name"),
};
for (const [name, test] of Object.entries(COLLECTIONS)) {
  defineAccessor(Document, name, function () {
    return kept(nodeOf(this), name, (root) => descendants(root, test));
  });
}

export class XMLDocument extends Document {}
export class HTMLDocument extends Document {}

export class DocumentFragment extends Node {
  constructor(node: unknown = undefined) {
    super(node instanceof TreeNode ? node : createNode(FRAGMENT, new DocumentState()));
  }

  /** Beyond the standard: the HTML of its children. */
  override toString(): string {
    return innerHtml(nodeOf(this), true);
  }
}
mixIn(DocumentFragment, ParentNode, LookupById);

export class DocumentType extends Node {
  get name() {
    return nodeOf(this).name.localName;
  }
  get publicId() {
    return nodeOf(this).extra!.publicId;
  }
  get systemId() {
    return nodeOf(this).extra!.systemId;
  }
}
mixIn(DocumentType, ChildNode);

export class DOMImplementation {
  readonly #document: DocumentState;

  constructor(key: symbol, document: DocumentState) {
    checkInternal(key);
    this.#document = document;
  }

  createDocumentType(name: string, publicId: string, systemId: string): Node {
    const node = createNode(
      DOCTYPE,
      this.#document,
      "",
      new Name(null, null, checkName("doctype", toText(name))),
    );
    node.extra = { publicId: toText(publicId), systemId: toText(systemId) };
    return viewOf(node);
  }

  createDocument(namespace: string | null, qualifiedName: string | null, doctype: Node | null = null): Node {
    if (doctype !== null && nodeOf(doctype).type !== DOCTYPE)
      throw new TypeError("Expected a doctype or null.");
    namespace = toNamespace(namespace);
    const rootName = toTextOrEmpty(qualifiedName);
    const kind =
      namespace === HTML ? "application/xhtml+xml" : namespace === SVG ? "image/svg+xml" : "application/xml";
    const document = new DocumentState(kind);
    document.report = this.#document.report;
    const root = rootName && createElement(document, namespacedName("element", namespace, rootName));
    if (doctype) insert(nodeOf(doctype), document.node, null);
    if (root) insert(root, document.node, null);
    return new XMLDocument(document.node);
  }

  createHTMLDocument(title: string | undefined = undefined): Node {
    const document = new DocumentState();
    document.report = this.#document.report;
    parseDocument("<!doctype html>", document);
    if (title !== undefined) insert(createNode(TEXT, document, toText(title)), addTitle(document)!, null);
    return viewOf(document.node);
  }

  /** The standard keeps this for old code, and has it always agree. */
  hasFeature(): boolean {
    return true;
  }
}
