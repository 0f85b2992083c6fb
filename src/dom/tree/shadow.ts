// Shadow trees: their hosts, and which slot shows which node.
import { valueOf } from "./attributes.js";
import { isCustomName } from "./name-rules.js";
import { createNode, ELEMENT, extraOf, FRAGMENT, type ShadowOptions, type TreeNode } from "./tree-node.js";
import { childrenOf, findElement, hostOf, isText, rootOf } from "./walk.js";

const HOSTS = /^(?:article|aside|blockquote|body|div|footer|h[1-6]|header|main|nav|p|section|span)$/;

export function attachShadow(host: TreeNode, shadow: ShadowOptions): TreeNode {
  const { tag, qualifiedName } = host.name;
  if (!HOSTS.test(tag) && !isCustomName(tag))
    throw new DOMException(`<${qualifiedName}> cannot have a shadow root.`, "NotSupportedError");
  if (host.extra?.shadowRoot)
    throw new DOMException("The element has a shadow root already.", "NotSupportedError");
  const root = createNode(FRAGMENT, host.document);
  root.extra = { host, shadow };
  host.document.hasShadows = true;
  return (extraOf(host).shadowRoot = root);
}

/** The shadow roots that `node` is inside, innermost first. */
export function shadowRootsAround(node: TreeNode | undefined): TreeNode[] {
  const roots: TreeNode[] = [];
  if (!node?.document.hasShadows) return roots;
  for (let root = rootOf(node); hostOf(root); root = rootOf(hostOf(root)!)) roots.push(root);
  return roots;
}

/** `node`, or the host that stands for it when seen from inside `roots`. */
export function retarget(node: TreeNode, roots: TreeNode[]): TreeNode {
  const outermost = shadowRootsAround(node).findLast((root) => !roots.includes(root));
  return outermost ? hostOf(outermost)! : node;
}

export const isClosed = (root: TreeNode): boolean => root.extra!.shadow!.mode === "closed";

const isSlottable = (node: TreeNode) => node.type === ELEMENT || isText(node);
const isManual = (root: TreeNode) => root.extra!.shadow!.slotAssignment === "manual";

export function slotOf(node: TreeNode): TreeNode | null {
  const root = node.parent?.extra?.shadowRoot;
  if (!root || !isSlottable(node)) return null;
  if (isManual(root)) return node.extra?.slot && rootOf(node.extra.slot) === root ? node.extra.slot : null;
  const name = valueOf(node, "slot") ?? "";
  return findElement(root, (slot) => slot.name.tag === "slot" && (valueOf(slot, "name") ?? "") === name);
}

export function assign(slot: TreeNode, nodes: TreeNode[]): void {
  if (!nodes.every(isSlottable)) throw new TypeError("A slot takes elements and text nodes.");
  for (const { extra } of slot.extra?.assigned ?? []) if (extra!.slot === slot) extra!.slot = undefined;
  for (const node of nodes) extraOf(node).slot = slot;
  extraOf(slot).assigned = [...new Set(nodes)];
}

/** With `flatten`, a slot among them gives way to its own nodes, and an empty slot shows its children. */
export function assignedTo(slot: TreeNode, flatten: boolean): TreeNode[] {
  const root = rootOf(slot);
  if (!hostOf(root)) return [];
  const candidates = isManual(root) ? (slot.extra?.assigned ?? []) : childrenOf(hostOf(root)!);
  const nodes = candidates.filter((node) => slotOf(node) === slot);
  if (!flatten) return nodes;
  const shown: TreeNode[] = [];
  const pending = (nodes.length > 0 ? nodes : childrenOf(slot).filter(isSlottable)).reverse();
  for (let node; (node = pending.pop());) {
    if (node.name.tag !== "slot" || !hostOf(rootOf(node))) shown.push(node);
    else {
      const inner = assignedTo(node, false);
      for (const each of (inner.length > 0 ? inner : childrenOf(node).filter(isSlottable)).reverse())
        pending.push(each);
    }
  }
  return shown;
}
