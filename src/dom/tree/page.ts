// The parts of a document that HTML gives a meaning: its root, head, body, title and base address.
import { has, valueOf } from "./attributes.js";
import { SVG } from "./categories.js";
import { isTag } from "./controls.js";
import type { DocumentState, TreeNode } from "./tree-node.js";
import { elementFrom, findChild, findElement } from "./walk.js";

export const rootElement = (document: DocumentState): TreeNode | null => elementFrom(document.node.first);

function childOfHtml(document: DocumentState, ...tags: string[]): TreeNode | null {
  const root = rootElement(document);
  return root?.name.tag === "html" ? findChild(root, isTag(...tags)) : null;
}

export const headOf = (document: DocumentState) => childOfHtml(document, "head");
export const bodyOf = (document: DocumentState) => childOfHtml(document, "body", "frameset");

export const isSvg = (node: TreeNode | null, localName: string): boolean =>
  node?.name.namespace === SVG && node.name.localName === localName;

export function titleOf(document: DocumentState): TreeNode | null {
  const root = rootElement(document);
  if (isSvg(root, "svg")) return findChild(root, (child) => isSvg(child, "title"));
  return findElement(document.node, isTag("title"));
}

export function parseUrl(url: string, base?: string): URL | null {
  return URL.canParse(url, base) ? new URL(url, base) : null;
}

const bases = new WeakMap<DocumentState, { version: number; element: TreeNode | null }>();

export function baseUrl(document: DocumentState): string {
  const { version, node } = document;
  const url = document.inheritedBase ?? document.url;
  // Remembered, or reading every link's address would search the page once for each link.
  if (bases.get(document)?.version !== version) {
    bases.set(document, {
      version,
      element: findElement(node, (each) => each.name.tag === "base" && has(each, "href")),
    });
  }
  const { element } = bases.get(document)!;
  return (element && parseUrl(valueOf(element, "href") ?? "", url)?.href) ?? url;
}
