// Resolves prefixes and namespaces through an element's ancestors.
import { XML, XMLNS } from "./categories.js";
import type { TreeNode } from "./tree-node.js";
import { parentElement } from "./walk.js";

export function locateNamespace(element: TreeNode | null, prefix: string | null): string | null {
  if (element && prefix === "xml") return XML;
  if (element && prefix === "xmlns") return XMLNS;
  const declaration = prefix === null ? "xmlns" : `xmlns:${prefix}`;
  for (; element; element = parentElement(element)) {
    if (element.name.namespace !== null && element.name.prefix === prefix) return element.name.namespace;
    const found = element.attributes.find(
      ({ name }) => name.namespace === XMLNS && name.qualifiedName === declaration,
    );
    if (found) return found.value || null;
  }
  return null;
}

export function locatePrefix(element: TreeNode | null, namespace: string | null): string | null {
  for (; element && namespace !== null; element = parentElement(element)) {
    if (element.name.namespace === namespace && element.name.prefix !== null) return element.name.prefix;
    const found = element.attributes.find(
      ({ name, value }) => name.prefix === "xmlns" && value === namespace,
    );
    if (found) return found.name.localName;
  }
  return null;
}
