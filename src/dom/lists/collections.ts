// NodeList and HTMLCollection.
import { checkInternal, defineIteration, INTERNAL, toText, toUnsigned } from "../idl.js";
import { viewOf } from "../nodes/view.js";
import { hasWord, lowerCase, words } from "../tree/ascii.js";
import { valueOf } from "../tree/attributes.js";
import { ChildIndex, childIndexOf, type Indexed } from "../tree/child-index.js";
import { type DocumentState, extraOf, type TreeNode } from "../tree/tree-node.js";
import { findElements, type Test } from "../tree/walk.js";
import { live, SOURCE, type Source, sourceOf } from "./legacy-object.js";

export class NodeList {
  [index: number]: object;
  readonly [SOURCE]: Source<object>;

  constructor(key: symbol, source: Source<object>) {
    checkInternal(key);
    this[SOURCE] = source;
  }

  get length(): number {
    return sourceOf(this).length;
  }

  item(index: number): object | null {
    return sourceOf(this).at(toUnsigned(index)) ?? null;
  }
}
defineIteration(NodeList, true);

export class HTMLCollection {
  readonly [SOURCE]: Source<object>;

  constructor(key: symbol, source: Source<object>) {
    checkInternal(key);
    this[SOURCE] = source;
  }

  get length(): number {
    return sourceOf(this).length;
  }

  item(index: number): object | null {
    return sourceOf(this).at(toUnsigned(index)) ?? null;
  }

  namedItem(name: string): object | null {
    return sourceOf(this).named!(toText(name)) ?? null;
  }
}
defineIteration(HTMLCollection, false);

const namesOf = (element: TreeNode): string[] =>
  [valueOf(element, "id"), element.name.tag && valueOf(element, "name")].filter((name) => !!name) as string[];

class Views implements Source<object> {
  protected readonly nodes: Indexed<TreeNode>;

  constructor(nodes: Indexed<TreeNode>) {
    this.nodes = nodes;
  }

  get length(): number {
    return this.nodes.length;
  }

  at(index: number): object | undefined {
    const node = this.nodes.at(index);
    return node && viewOf(node);
  }
}

class NamedViews extends Views {
  named(name: string): object | undefined {
    for (let index = 0; index < this.length; index++) {
      if (namesOf(this.nodes.at(index)!).includes(name)) return this.at(index);
    }
    return undefined;
  }

  names(): string[] {
    return Array.from({ length: this.length }, (_, index) => namesOf(this.nodes.at(index)!)).flat();
  }
}

/** The result of a search, which is repeated when the document has changed. */
export class Found implements Indexed<TreeNode> {
  readonly #root: TreeNode;
  readonly #search: () => TreeNode[];
  readonly #readsClasses: boolean;
  #nodes: TreeNode[] = [];
  #document: DocumentState | undefined;
  #version = 0;

  constructor(root: TreeNode, search: () => TreeNode[], readsClasses = false) {
    this.#root = root;
    this.#search = search;
    this.#readsClasses = readsClasses;
  }

  get length(): number {
    return this.#current().length;
  }

  at(index: number): TreeNode | undefined {
    return this.#current()[index];
  }

  #current(): TreeNode[] {
    const { document } = this.#root;
    const version = document.version + (this.#readsClasses ? document.classVersion : 0);
    if (document !== this.#document || version !== this.#version) {
      this.#nodes = this.#search();
      this.#document = document;
      this.#version = version;
    }
    return this.#nodes;
  }
}

export const liveNodeList = (nodes: Indexed<TreeNode>) => live(new NodeList(INTERNAL, new Views(nodes)));
export const collection = (nodes: Indexed<TreeNode>) =>
  live(new HTMLCollection(INTERNAL, new NamedViews(nodes)));

/** It never changes, so its items are plain properties, which read faster than through a proxy. */
export function staticNodeList(nodes: readonly TreeNode[]): NodeList {
  const views = nodes.map((node) => viewOf(node));
  const list = new NodeList(INTERNAL, views);
  for (let index = 0; index < views.length; index++) list[index] = views[index]!;
  return list;
}

export const childNodesOf = (parent: TreeNode) => liveNodeList(childIndexOf(parent));
export const elementIndex = (parent: TreeNode) => (extraOf(parent).children ??= new ChildIndex(parent, true));
export const descendants = (root: TreeNode, test: Test) =>
  collection(new Found(root, () => findElements(root, test)));

export function byTagName(root: TreeNode, qualifiedName: string): HTMLCollection {
  const lower = root.document.isHtml ? lowerCase(qualifiedName) : qualifiedName;
  return descendants(
    root,
    ({ name }) => qualifiedName === "*" || name.qualifiedName === (name.tag ? lower : qualifiedName),
  );
}

export function byTagNameNS(root: TreeNode, namespace: string | null, localName: string): HTMLCollection {
  return descendants(
    root,
    ({ name }) =>
      (namespace === "*" || name.namespace === namespace) &&
      (localName === "*" || name.localName === localName),
  );
}

export function byClassName(root: TreeNode, classNames: string): HTMLCollection {
  const search = () => {
    const fold = root.document.quirks ? lowerCase : toText;
    const wanted = words(fold(classNames));
    if (wanted.length === 0) return [];
    return findElements(root, (element) => {
      const value = valueOf(element, "class");
      return value !== undefined && wanted.every((word) => hasWord(fold(value), word));
    });
  };
  return collection(new Found(root, search, true));
}
