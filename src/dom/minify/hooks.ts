// Hands a page's CSS and scripts to the caller's own minifiers.
import { viewOf } from "../nodes/view.js";
import { setValue, valueOf } from "../tree/attributes.js";
import { remove, replaceWithText } from "../tree/mutation.js";
import type { TreeNode } from "../tree/tree-node.js";
import { childTextOf, findElements } from "../tree/walk.js";
import type { MinifyOptions } from "./options.js";

export function runHooks<Context>(root: TreeNode, options: MinifyOptions<Context>): void {
  /** The hook's new text, `null`, or `undefined` for no change. */
  const call = (name: "styleAttribute" | "style" | "script", text: string, element: TreeNode) => {
    const result: unknown = options[name]?.(
      text,
      options.context as Context,
      viewOf(element) as unknown as Element,
    );
    if (result == null || typeof result === "string") return result === text ? undefined : result;
    throw new TypeError(`The ${name} hook must return a string, null or nothing, and cannot be async.`);
  };
  const roots = [root];
  for (const tree of roots) {
    for (const element of findElements(tree, () => true)) {
      if (element.extra?.content) roots.push(element.extra.content);
      const style = valueOf(element, "style");
      const newStyle = style === undefined ? undefined : call("styleAttribute", style, element);
      if (newStyle !== undefined) setValue(element, "style", newStyle);

      const { localName } = element.name;
      if (localName !== "style" && localName !== "script") continue;
      const text = call(localName, childTextOf(element), element);
      if (text === null) remove(element);
      else if (text !== undefined) replaceWithText(element, text);
    }
  }
}
