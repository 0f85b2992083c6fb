// The targets that an event visits, and what each may see of it. A shadow tree hides behind its host.
import { viewOf } from "../nodes/view.js";
import { retarget, shadowRootsAround, slotOf } from "../tree/shadow.js";
import type { TreeNode } from "../tree/tree-node.js";
import { hostOf } from "../tree/walk.js";
import type { EventTarget } from "./event-target.js";
import type { EventState, Stop } from "./event.js";

export const NODE = Symbol("the tree node that a target is, if it is one");

function parentOf(at: EventTarget, { type, composed }: EventState, firstRoot: TreeNode | undefined) {
  const node = at[NODE]();
  if (!node) return null;
  const { document } = node;
  if (node === document.node) return type === "load" ? null : ((document.window as EventTarget) ?? null);
  return node === firstRoot && !composed ? null : viewOf(slotOf(node) ?? node.parent ?? hostOf(node));
}

function seenFrom(roots: TreeNode[], target: unknown): unknown {
  const node = (target as EventTarget | null | undefined)?.[NODE]?.();
  return node ? viewOf(retarget(node, roots)) : target;
}

export function pathOf(origin: EventTarget, state: EventState): Stop[] {
  const path: Stop[] = [];
  const { relatedTarget } = state.fields;
  for (let at: EventTarget | null = origin; at; at = parentOf(at, state, path[0]!.roots[0])) {
    const roots = shadowRootsAround(at[NODE]());
    const stop = {
      at,
      roots,
      target: seenFrom(roots, origin) as object,
      related: seenFrom(roots, relatedTarget),
    };
    // A move within one shadow tree is nothing to those outside it.
    if (stop.target === at && stop.related === at && (at !== origin || relatedTarget !== origin)) break;
    path.push(stop);
  }
  return path;
}

export const isInShadow = (target: unknown): boolean =>
  shadowRootsAround((target as EventTarget | null | undefined)?.[NODE]?.()).length > 0;
