// An element's HTML, and insertion next to it.
import { toText, toTextOrEmpty } from "../idl.js";
import { parseFragment } from "../parser/parse.js";
import { lowerCase } from "../tree/ascii.js";
import { insert, replace, replaceAll } from "../tree/mutation.js";
import { elementNames } from "../tree/name.js";
import { runReactions } from "../tree/reactions.js";
import { innerHtml, outerHtml } from "../tree/serialize.js";
import {
  contentOf,
  createElement,
  createNode,
  DOCUMENT,
  ELEMENT,
  TEXT,
  type TreeNode,
} from "../tree/tree-node.js";
import { parseXmlFragment } from "../xml/parse.js";
import { innerXml, outerXml } from "../xml/serialize.js";
import { insertChecked, type Node, nodeOf } from "./node.js";

function placeAt(element: TreeNode, position: unknown): [parent: TreeNode | null, before: TreeNode | null] {
  switch (lowerCase(toText(position))) {
    case "beforebegin":
      return [element.parent, element];
    case "afterbegin":
      return [element, element.first];
    case "beforeend":
      return [element, null];
    case "afterend":
      return [element.parent, element.next];
    default:
      throw new DOMException(
        `The position is "beforebegin", "afterbegin", "beforeend" or "afterend", not "${position}".`,
        "SyntaxError",
      );
  }
}

const bodyFor = ({ document }: TreeNode) => createElement(document, elementNames.get("body"));
const noParent = () =>
  new DOMException("HTML can only go into an element or a fragment.", "NoModificationAllowedError");

export const markupInside = (parent: TreeNode): string =>
  (parent.document.isHtml ? innerHtml : innerXml)(parent);

export const parseAs = (markup: string, context: TreeNode): TreeNode =>
  (context.document.isHtml ? parseFragment : parseXmlFragment)(markup, context);

/** Parses markup that is to be added to what `parent` holds. */
export function parseInside(markup: string, parent: TreeNode): TreeNode {
  const isRoot = parent.name.tag === "html" && parent.document.isHtml;
  return parseAs(markup, parent.type === ELEMENT && !isRoot ? parent : bodyFor(parent));
}

export class ElementMarkup {
  get innerHTML() {
    return markupInside(nodeOf(this));
  }
  set innerHTML(html) {
    const element = nodeOf(this);
    replaceAll(parseAs(toTextOrEmpty(html), element), contentOf(element));
    runReactions();
  }

  get outerHTML() {
    const element = nodeOf(this);
    return element.document.isHtml ? outerHtml(element) : outerXml(element, true);
  }
  set outerHTML(html) {
    const element = nodeOf(this);
    const { parent } = element;
    if (!parent) return;
    if (parent.type === DOCUMENT) throw noParent();
    replace(element, parseAs(toTextOrEmpty(html), parent.type === ELEMENT ? parent : bodyFor(parent)));
    runReactions();
  }

  insertAdjacentHTML(position: string, html: string): void {
    const [parent, before] = placeAt(nodeOf(this), position);
    if (!parent || parent.type === DOCUMENT) throw noParent();
    insert(parseInside(toText(html), parent), parent, before);
    runReactions();
  }

  insertAdjacentElement(position: string, element: Node): Node | null {
    const node = nodeOf(element);
    if (node.type !== ELEMENT) throw new TypeError("insertAdjacentElement takes an element.");
    const [parent, before] = placeAt(nodeOf(this), position);
    if (parent) insertChecked(node, parent, before);
    return parent && element;
  }

  insertAdjacentText(position: string, text: string): void {
    const [parent, before] = placeAt(nodeOf(this), position);
    if (parent) insertChecked(createNode(TEXT, parent.document, toText(text)), parent, before);
  }
}
