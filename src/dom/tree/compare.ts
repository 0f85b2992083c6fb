import { ownerOf, sameAttributes } from "./attributes.js";
import { ATTRIBUTE, type TreeNode } from "./tree-node.js";
import { following } from "./walk.js";

export const POSITIONS = {
  DOCUMENT_POSITION_DISCONNECTED: 1,
  DOCUMENT_POSITION_PRECEDING: 2,
  DOCUMENT_POSITION_FOLLOWING: 4,
  DOCUMENT_POSITION_CONTAINS: 8,
  DOCUMENT_POSITION_CONTAINED_BY: 16,
  DOCUMENT_POSITION_IMPLEMENTATION_SPECIFIC: 32,
} as const;
export const {
  DOCUMENT_POSITION_DISCONNECTED: DISCONNECTED,
  DOCUMENT_POSITION_PRECEDING: PRECEDING,
  DOCUMENT_POSITION_FOLLOWING: FOLLOWING,
  DOCUMENT_POSITION_CONTAINS: CONTAINS,
  DOCUMENT_POSITION_CONTAINED_BY: CONTAINED_BY,
  DOCUMENT_POSITION_IMPLEMENTATION_SPECIFIC: ARBITRARY,
} = POSITIONS;

const looksEqual = (one: TreeNode, other: TreeNode): boolean =>
  one.type === other.type &&
  one.data === other.data &&
  one.name.localName === other.name.localName &&
  one.name.namespace === other.name.namespace &&
  (one.type === ATTRIBUTE || one.name.prefix === other.name.prefix) &&
  one.extra?.attribute?.value === other.extra?.attribute?.value &&
  one.extra?.publicId === other.extra?.publicId &&
  one.extra?.systemId === other.extra?.systemId &&
  (one.first === null) === (other.first === null) &&
  sameAttributes(one, other);

export function isEqual(root: TreeNode, otherRoot: TreeNode): boolean {
  let other = otherRoot;
  for (let one: TreeNode | null = root; one; one = following(one, root)) {
    if (!looksEqual(one, other) || (one !== root && (one.next === null) !== (other.next === null)))
      return false;
    other = following(other, otherRoot)!;
  }
  return true;
}

/** From the root down to `node`. */
export function pathTo(node: TreeNode): TreeNode[] {
  const path: TreeNode[] = [];
  for (let at: TreeNode | null = node; at; at = at.parent) path.push(at);
  return path.reverse();
}

// Separate trees have no order, but the standard asks for the same answer every time.
const ranks = new WeakMap<TreeNode, number>();
let ranked = 0;
function rankOf(root: TreeNode): number {
  if (!ranks.has(root)) ranks.set(root, ranked++);
  return ranks.get(root)!;
}

function treePosition(node: TreeNode, other: TreeNode): number {
  const path = pathTo(node);
  const otherPath = pathTo(other);
  if (path[0] !== otherPath[0]) {
    return DISCONNECTED | ARBITRARY | (rankOf(path[0]!) < rankOf(otherPath[0]!) ? FOLLOWING : PRECEDING);
  }
  let depth = 1;
  while (path[depth] === otherPath[depth]) depth++;
  if (depth === path.length) return CONTAINED_BY | FOLLOWING;
  if (depth === otherPath.length) return CONTAINS | PRECEDING;
  // Searching both ways at once costs the distance between the two, not the number of siblings.
  let back = path[depth]!.previous;
  for (let ahead = path[depth]!.next; ahead && back !== otherPath[depth]; ahead = ahead.next) {
    if (ahead === otherPath[depth]) return FOLLOWING;
    back = back && back.previous;
  }
  return PRECEDING;
}

/** Where `other` lies as seen from `node`, in the bits of `compareDocumentPosition`. */
export function positionOf(node: TreeNode, other: TreeNode): number {
  if (node === other) return 0;
  // An attribute comes just after its element, and holds nothing.
  const base = ownerOf(node) ?? node;
  const otherBase = ownerOf(other) ?? other;
  if (base !== otherBase) {
    return (
      treePosition(base, otherBase) &
      ~((base === node ? 0 : CONTAINED_BY) | (otherBase === other ? 0 : CONTAINS))
    );
  }
  if (base === node) return CONTAINED_BY | FOLLOWING;
  if (base === other) return CONTAINS | PRECEDING;
  const indexOf = ({ extra }: TreeNode) => base.attributes.indexOf(extra!.attribute!);
  return ARBITRARY | (indexOf(node) < indexOf(other) ? FOLLOWING : PRECEDING);
}
