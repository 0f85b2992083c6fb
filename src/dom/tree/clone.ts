import { copyAttributes } from "./attributes.js";
import { queueUpgrade } from "./reactions.js";
import { attachShadow } from "./shadow.js";
import { contentOf, DOCUMENT, DocumentState, link, TreeNode } from "./tree-node.js";

function copyDocument({
  contentType,
  syntax,
  quirks,
  url,
  inheritedBase,
  encoding,
}: DocumentState): TreeNode {
  return Object.assign(new DocumentState(contentType), { syntax, quirks, url, inheritedBase, encoding }).node;
}

function copyNode(node: TreeNode, document: DocumentState): TreeNode {
  if (node.type === DOCUMENT) return copyDocument(node.document);
  const copy = new TreeNode(node.type, document, node.name, node.data, copyAttributes(node.attributes));
  if (node.extra) {
    const { raw, publicId, systemId, is, value, checked, indeterminate } = node.extra;
    // An option's selectedness is the one piece of control state that a copy does not take.
    const state = node.name.tag === "option" ? undefined : { value, checked, indeterminate };
    copy.extra = { raw, publicId, systemId, is, ...state };
    if (node.extra.attribute) copy.extra.attribute = copyAttributes([node.extra.attribute])[0];
  }
  queueUpgrade(copy);
  return copy;
}

/** A copy that belongs to `document`. Its custom elements are queued for upgrade. */
export function clone(node: TreeNode, document: DocumentState, deep: boolean): TreeNode {
  const result = copyNode(node, document);
  const trees: [TreeNode, TreeNode][] = deep ? [[node, result]] : [];
  const addInnerTrees = ({ extra }: TreeNode, copy: TreeNode, withContent: boolean) => {
    const shadow = extra?.shadowRoot?.extra!.shadow;
    if (shadow?.clonable) trees.push([extra!.shadowRoot!, attachShadow(copy, shadow)]);
    if (withContent && extra?.content) trees.push([extra.content, contentOf(copy)]);
  };
  addInnerTrees(node, result, deep);
  for (const [root, rootCopy] of trees) {
    let parent = rootCopy;
    for (let source = root.first; source !== null;) {
      const copy = copyNode(source, rootCopy.document);
      link(copy, parent, null);
      addInnerTrees(source, copy, true);
      if (source.first !== null) {
        source = source.first;
        parent = copy;
        continue;
      }
      while (source.next === null && source.parent !== root) {
        source = source.parent!;
        parent = parent.parent!;
      }
      source = source.next;
    }
  }
  return result;
}
