// Reading and changing an element's attributes.
import { lowerCase } from "./ascii.js";
import { IS_HTML } from "./categories.js";
import { attributeNames, Name } from "./name.js";
import { announce } from "./observers.js";
import { queueCallback, runReactions } from "./reactions.js";
import { Attribute, extraOf, NO_ATTRIBUTES, type TreeNode } from "./tree-node.js";

/** Above this many attributes, a lookup goes through a map. */
const MOST_SCANNED = 32;

/** HTML elements in HTML documents take attribute names in any letter case. */
export const ignoresCase = (element: TreeNode): boolean =>
  (element.name.categories & IS_HTML) !== 0 && element.document.isHtml;

function byQualifiedName(element: TreeNode, qualifiedName: string): Attribute | undefined {
  const { attributes } = element;
  if (attributes.length > MOST_SCANNED) {
    // In reverse, so that the first of two attributes with one name wins.
    const index = (extraOf(element).attributeIndex ??= new Map(
      attributes.toReversed().map((attribute) => [attribute.name.qualifiedName, attribute]),
    ));
    return index.get(qualifiedName);
  }
  for (let index = 0; index < attributes.length; index++) {
    if (attributes[index]!.name.qualifiedName === qualifiedName) return attributes[index];
  }
  return undefined;
}

/** The attribute that `getAttribute(name)` means. */
export function findAttribute(element: TreeNode, name: string): Attribute | undefined {
  const exact = byQualifiedName(element, name);
  if (exact?.name.isLowerCase) return exact;
  return ignoresCase(element) ? byQualifiedName(element, lowerCase(name)) : exact;
}

export function findAttributeNS(element: TreeNode, namespace: string | null, localName: string) {
  if (namespace === null) {
    const found = byQualifiedName(element, localName);
    if (!found || found.name.namespace === null) return found;
  }
  return element.attributes.find(({ name }) => name.localName === localName && name.namespace === namespace);
}

/** The value of an attribute that has no namespace. */
export const valueOf = (element: TreeNode, localName: string): string | undefined =>
  findAttributeNS(element, null, localName)?.value;

export const has = (element: TreeNode, localName: string): boolean =>
  findAttributeNS(element, null, localName) !== undefined;

function changed(element: TreeNode, name: Name, oldValue: string | null, value: string | null): void {
  const { document, extra } = element;
  const { localName, namespace } = name;
  element.end = 0;
  if (localName === "class") document.classVersion++;
  else if (
    localName === "id" ||
    localName === "name" ||
    (localName === "href" && (oldValue === null || value === null))
  ) {
    document.version++;
  }
  if (namespace === null) document.browsing?.changed(element, localName);
  if (document.observed) {
    announce({ type: "attributes", target: element, name: localName, namespace, oldValue });
  }
  for (let { watcher } = element; watcher && namespace === null; watcher = watcher.next) {
    if (watcher.attribute === localName) watcher.changed(value);
  }
  if (extra?.definition?.observed.has(localName)) {
    queueCallback(element, "attributeChangedCallback", localName, oldValue, value, namespace);
    runReactions();
  }
}

export function changeAttribute(element: TreeNode, attribute: Attribute, value: string): void {
  const oldValue = attribute.value;
  attribute.value = value;
  attribute.raw = undefined;
  changed(element, attribute.name, oldValue, value);
}

export function appendAttribute(element: TreeNode, attribute: Attribute): void {
  if (element.attributes === NO_ATTRIBUTES) element.attributes = [attribute];
  else element.attributes.push(attribute);
  const index = element.extra?.attributeIndex;
  if (index && !index.has(attribute.name.qualifiedName)) index.set(attribute.name.qualifiedName, attribute);
  changed(element, attribute.name, null, attribute.value);
}

export function removeAttribute(element: TreeNode, attribute: Attribute | undefined): void {
  if (!attribute) return;
  const { attributes, extra } = element;
  if (attributes.at(-1) === attribute) attributes.pop();
  else if (attributes[0] === attribute) attributes.shift();
  else attributes.splice(attributes.indexOf(attribute), 1);
  if (extra?.attributeIndex) {
    // The index is short of an entry exactly when two attributes share a qualified name.
    if (extra.attributeIndex.size > attributes.length)
      extra.attributeIndex.delete(attribute.name.qualifiedName);
    else extra.attributeIndex = undefined;
  }
  changed(element, attribute.name, attribute.value, null);
}

export function replaceAttribute(element: TreeNode, old: Attribute, attribute: Attribute): void {
  element.attributes[element.attributes.indexOf(old)] = attribute;
  if (element.extra) element.extra.attributeIndex = undefined;
  changed(element, old.name, old.value, attribute.value);
}

/** The name that `setAttribute(name)` gives a new attribute. */
export function newAttributeName(element: TreeNode, name: string): Name {
  const shared = attributeNames.get(name);
  return shared.localName === name || ignoresCase(element) ? shared : new Name(null, null, name);
}

/** Sets an attribute that has no namespace, or with `null` removes it. */
export function setValue(element: TreeNode, localName: string, value: string | null): void {
  const attribute = findAttributeNS(element, null, localName);
  if (value === null) removeAttribute(element, attribute);
  else if (attribute) changeAttribute(element, attribute, value);
  else appendAttribute(element, new Attribute(newAttributeName(element, localName), value));
}

/** The name that users and the serialiser see. */
export const shownName = (element: TreeNode, { name }: Attribute): string =>
  element.document.syntax.keepAttributeCase ? name.written : name.qualifiedName;

export const copyAttributes = (attributes: Attribute[]): Attribute[] =>
  attributes.length === 0
    ? NO_ATTRIBUTES
    : attributes.map(({ name, value, raw }) => new Attribute(name, value, raw));

/** Whether two elements have the same attributes, in any order. */
export const sameAttributes = (one: TreeNode, other: TreeNode): boolean =>
  one.attributes.length === other.attributes.length &&
  one.attributes.every(
    ({ name, value }) => findAttributeNS(other, name.namespace, name.localName)?.value === value,
  );

/** The element that an attribute node is on. */
export function ownerOf({ extra, name }: TreeNode): TreeNode | null {
  const owner = extra?.owner;
  return owner && findAttributeNS(owner, name.namespace, name.localName) === extra.attribute ? owner : null;
}

export function setAttributeNodeValue(node: TreeNode, value: string): void {
  const owner = ownerOf(node);
  if (owner) changeAttribute(owner, node.extra!.attribute!, value);
  else Object.assign(node.extra!.attribute!, { value, raw: undefined });
}
