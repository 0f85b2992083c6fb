// An element's methods for attributes.
import { toNamespace, toText } from "../idl.js";
import {
  appendAttribute,
  changeAttribute,
  findAttribute,
  findAttributeNS,
  newAttributeName,
  ownerOf,
  removeAttribute,
  shownName,
} from "../tree/attributes.js";
import { checkName, namespacedName } from "../tree/name-rules.js";
import { Attribute, type TreeNode } from "../tree/tree-node.js";
import { type Attr, attributeMapOf, attrOf, removeAttr, setAttr, toAttributeNode } from "./attr.js";
import { nodeOf } from "./node.js";
import { kept } from "./view.js";

export function setAttribute(element: TreeNode, name: string, value: string): void {
  const attribute = findAttribute(element, checkName("attribute", name));
  if (attribute) changeAttribute(element, attribute, value);
  else appendAttribute(element, new Attribute(newAttributeName(element, name), value));
}

const byName = (view: object, name: unknown) => findAttribute(nodeOf(view), toText(name));
const byNamespace = (view: object, namespace: unknown, localName: unknown) =>
  findAttributeNS(nodeOf(view), toNamespace(namespace), toText(localName));

export class ElementAttributes {
  get attributes() {
    return kept(nodeOf(this), "attributes", attributeMapOf);
  }

  hasAttributes(): boolean {
    return nodeOf(this).attributes.length > 0;
  }

  getAttributeNames(): string[] {
    const element = nodeOf(this);
    return element.attributes.map((attribute) => shownName(element, attribute));
  }

  getAttribute(name: string): string | null {
    return byName(this, name)?.value ?? null;
  }

  getAttributeNS(namespace: string | null, localName: string): string | null {
    return byNamespace(this, namespace, localName)?.value ?? null;
  }

  hasAttribute(name: string): boolean {
    return byName(this, name) !== undefined;
  }

  hasAttributeNS(namespace: string | null, localName: string): boolean {
    return byNamespace(this, namespace, localName) !== undefined;
  }

  setAttribute(name: string, value: string): void {
    setAttribute(nodeOf(this), toText(name), toText(value));
  }

  setAttributeNS(namespace: string | null, qualifiedName: string, value: string): void {
    const element = nodeOf(this);
    const name = namespacedName("attribute", toNamespace(namespace), toText(qualifiedName));
    const attribute = findAttributeNS(element, name.namespace, name.localName);
    if (attribute) changeAttribute(element, attribute, toText(value));
    else appendAttribute(element, new Attribute(name, toText(value)));
  }

  removeAttribute(name: string): void {
    removeAttribute(nodeOf(this), byName(this, name));
  }

  removeAttributeNS(namespace: string | null, localName: string): void {
    removeAttribute(nodeOf(this), byNamespace(this, namespace, localName));
  }

  toggleAttribute(name: string, force: boolean | undefined = undefined): boolean {
    const attribute = byName(this, checkName("attribute", toText(name)));
    const wanted = force === undefined ? !attribute : Boolean(force);
    if (!wanted) removeAttribute(nodeOf(this), attribute);
    else if (!attribute) setAttribute(nodeOf(this), toText(name), "");
    return wanted;
  }

  getAttributeNode(name: string) {
    return attrOf(nodeOf(this), byName(this, name));
  }

  getAttributeNodeNS(namespace: string | null, localName: string) {
    return attrOf(nodeOf(this), byNamespace(this, namespace, localName));
  }

  setAttributeNode(attr: Attr) {
    return setAttr(nodeOf(this), attr);
  }

  setAttributeNodeNS(attr: Attr) {
    return setAttr(nodeOf(this), attr);
  }

  removeAttributeNode(attr: Attr) {
    const node = toAttributeNode(attr);
    return removeAttr(nodeOf(this), ownerOf(node) === nodeOf(this) ? node.extra!.attribute : undefined);
  }
}
