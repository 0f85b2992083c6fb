// Parses XML with namespaces. It reads no DTD but for the entities declared in the document itself.
import { XML, XMLNS } from "../tree/categories.js";
import { isValidName, namespacedName } from "../tree/name-rules.js";
import { Name } from "../tree/name.js";
import { locateNamespace } from "../tree/namespaces.js";
import { queueUpgrades } from "../tree/reactions.js";
import {
  Attribute,
  CDATA,
  COMMENT,
  contentOf,
  createElement,
  createNode,
  DOCTYPE,
  DOCUMENT,
  type DocumentState,
  ELEMENT,
  FRAGMENT,
  INSTRUCTION,
  link,
  TEXT,
  type TreeNode,
} from "../tree/tree-node.js";
import { elementFrom } from "../tree/walk.js";
import { Scanner } from "./scanner.js";

/** As in Chromium. */
const MAX_DEPTH = 5000;

interface Open {
  readonly node: TreeNode;
  /** The namespaces that it declares, by prefix. The default one is under "". */
  readonly declared?: Map<string, string>;
  /** The nearest open element around it that declares any. */
  readonly outer?: Open;
}

class Parser {
  readonly #input: Scanner;
  readonly #context: TreeNode | null;
  readonly #open: Open[];

  constructor(text: string, root: TreeNode, context: TreeNode | null) {
    this.#input = new Scanner(text);
    this.#context = context;
    this.#open = [{ node: root }];
  }

  get #parent(): TreeNode {
    return contentOf(this.#open.at(-1)!.node);
  }

  run(): void {
    const input: Scanner = this.#input;
    if (!this.#context) input.match(/\ufeff?(?:<\?xml[\t\n ]+version[^>]*\?>)?/y);
    while (!input.done) {
      if (input.take("</")) this.#endTag();
      else if (input.take("<!--")) this.#comment();
      else if (input.take("<?")) this.#instruction();
      else if (this.#parent.type !== DOCUMENT && input.take("<![CDATA["))
        this.#add(CDATA, input.until("]]>"));
      else if (input.take("<!DOCTYPE")) this.#doctype();
      else if (input.take("<")) this.#startTag();
      else this.#text();
    }
    if (this.#open.length > 1) input.fail(`${this.#open.at(-1)!.node.name.startTag}> is not closed`);
    if (!this.#context && !elementFrom(this.#parent.first)) input.fail("there is no element");
  }

  #add(type: number, data: string, name?: Name): TreeNode {
    const node = createNode(type, this.#parent.document, data, name);
    link(node, this.#parent, null);
    return node;
  }

  #text(): void {
    const input = this.#input;
    const parent = this.#parent;
    if (parent.type === DOCUMENT)
      return input.space() ? undefined : input.fail("text is outside the element");
    const text = input.text();
    if (parent.last?.type === TEXT) parent.last.data += text;
    else if (text) this.#add(TEXT, text);
  }

  #comment(): void {
    this.#add(COMMENT, this.#input.until("--"));
    this.#input.expect(">");
  }

  #instruction(): void {
    const input = this.#input;
    const target = input.name();
    if (target.toLowerCase() === "xml") input.fail("the XML declaration is not at the start");
    const spaced = input.space();
    const data = input.until("?>");
    if (data && !spaced) input.fail("a space must follow the target");
    this.#add(INSTRUCTION, data, new Name(null, null, target));
  }

  #doctype(): void {
    const input = this.#input;
    const parent = this.#parent;
    let isLate = parent.type !== DOCUMENT;
    for (let at = parent.first; at; at = at.next) isLate ||= at.type === ELEMENT || at.type === DOCTYPE;
    if (isLate || !input.space()) input.fail("a doctype is out of place");
    this.#add(DOCTYPE, "", new Name(null, null, input.name())).extra = input.restOfDoctype();
  }

  #namespaceOf(prefix: string, open: Open | undefined): string | null {
    for (; open; open = open.outer) if (open.declared?.has(prefix)) return open.declared.get(prefix) || null;
    return prefix === "xml" ? XML : locateNamespace(this.#context, prefix || null);
  }

  #nameOf(kind: "element" | "attribute", written: string, scope: Open): Name {
    const [prefix, local = prefix!, surplus] = written.split(":");
    if (surplus !== undefined || !prefix || !isValidName("target", local))
      this.#input.fail(`"${written}" is not a valid name`);
    let namespace = kind === "element" ? this.#namespaceOf("", scope) : null;
    if (kind === "attribute" && prefix === "xmlns") namespace = XMLNS;
    else if (local !== written) namespace = this.#namespaceOf(prefix!, scope);
    try {
      return namespacedName(kind, namespace, written);
    } catch {
      return this.#input.fail(`"${written}" has no namespace that it can be in`);
    }
  }

  #startTag(): void {
    const input = this.#input;
    const parent = this.#parent;
    if (parent.type === DOCUMENT && elementFrom(parent.first)) input.fail("there is a second root element");
    if (this.#open.length > MAX_DEPTH) input.fail(`elements nest more than ${MAX_DEPTH} deep`);
    const written = input.name();
    const values = input.attributes();
    const declarations = values.filter(([name]) => /^xmlns(?::|$)/.test(name));
    const declared = new Map(declarations.map(([name, value]) => [name.slice("xmlns:".length), value]));
    for (const [prefix, value] of declared) {
      if (
        (prefix && !value) ||
        prefix === "xmlns" ||
        value === XMLNS ||
        (prefix === "xml") !== (value === XML)
      )
        input.fail(`the prefix "${prefix}" cannot stand for "${value}"`);
    }
    const top = this.#open.at(-1)!;
    const scope = { node: parent, declared, outer: top.declared?.size ? top : top.outer };
    const attributes = values.map(
      ([name, value]) => new Attribute(this.#nameOf("attribute", name, scope), value),
    );
    if (
      new Set(attributes.map(({ name }) => `${name.localName} ${name.namespace ?? ""}`)).size < values.length
    )
      input.fail("an attribute is repeated");
    scope.node = createElement(parent.document, this.#nameOf("element", written, scope), attributes);
    link(scope.node, parent, null);
    if (!input.take("/")) this.#open.push(scope);
    input.expect(">");
  }

  #endTag(): void {
    const name = this.#input.name();
    if (this.#open.length === 1 || this.#open.pop()!.node.name.qualifiedName !== name)
      this.#input.fail(`</${name}> does not close the element that is open`);
    this.#input.space();
    this.#input.expect(">");
  }
}

/** A document of this type. If the text is not well formed, it holds a `parsererror` element that says why. */
export function parseXmlDocument(text: string, document: DocumentState): void {
  try {
    new Parser(text, document.node, null).run();
  } catch (error) {
    if (!(error instanceof DOMException)) throw error;
    const name = new Name("http://www.mozilla.org/newlayout/xml/parsererror.xml", null, "parsererror");
    const report = createElement(document, name);
    link(createNode(TEXT, document, error.message), report, null);
    document.node.first = document.node.last = null;
    link(report, document.node, null);
  }
}

/** Throws a `SyntaxError` DOMException if the text is not well formed. */
export function parseXmlFragment(text: string, context: TreeNode): TreeNode {
  const fragment = createNode(FRAGMENT, contentOf(context).document);
  new Parser(text, fragment, context).run();
  queueUpgrades(fragment);
  return fragment;
}
