import { defineAccessor, toTextOrEmpty } from "../idl.js";
import { replaceAll } from "../tree/mutation.js";
import { runReactions } from "../tree/reactions.js";
import { TreeNode } from "../tree/tree-node.js";
import { hostOf } from "../tree/walk.js";
import { activeElementIn, DocumentFragment } from "./document.js";
import { markupInside, parseAs } from "./element-markup.js";
import { nodeOf } from "./node.js";
import { viewOf } from "./view.js";

export class ShadowRoot extends DocumentFragment {
  constructor(node: unknown = undefined) {
    if (!(node instanceof TreeNode)) throw new TypeError("Illegal constructor");
    super(node);
  }

  get host() {
    return viewOf(hostOf(nodeOf(this)));
  }
  get activeElement() {
    return viewOf(activeElementIn(nodeOf(this)));
  }
  get innerHTML() {
    return markupInside(nodeOf(this));
  }
  set innerHTML(html) {
    replaceAll(parseAs(toTextOrEmpty(html), hostOf(nodeOf(this))!), nodeOf(this));
    runReactions();
  }
}
for (const name of ["mode", "delegatesFocus", "slotAssignment", "clonable", "serializable"] as const) {
  defineAccessor(ShadowRoot, name, function () {
    return nodeOf(this).extra!.shadow![name];
  });
}
