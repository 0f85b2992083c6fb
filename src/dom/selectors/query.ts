// Finds elements by selector or by id.
import { valueOf } from "../tree/attributes.js";
import { DOCUMENT, ELEMENT, type TreeNode } from "../tree/tree-node.js";
import { elementFrom, findElement, findElements, type Test } from "../tree/walk.js";
import { compile } from "./compile.js";
import { type Matcher, Search } from "./search.js";
import { STATES } from "./states.js";
import { parseSelectors } from "./syntax.js";

const MOST_CACHED = 500;
const compiled = new Map<string, Matcher>();

/** A test for one search from `scope`. Throws a `SyntaxError` DOMException for a bad selector. */
export function selectorTest(selectors: string, scope: TreeNode): Test {
  let matcher = compiled.get(selectors);
  if (!matcher) {
    matcher = compile(parseSelectors(selectors, (name) => STATES.has(name)));
    if (compiled.size === MOST_CACHED) compiled.clear();
    compiled.set(selectors, matcher);
  }
  const search = new Search(
    scope.type === DOCUMENT ? elementFrom(scope.first) : scope.type === ELEMENT ? scope : null,
  );
  return (element) => matcher(element, search);
}

/** A document that is asked twice without changing in between gets an index. */
export function elementById(root: TreeNode, id: string): TreeNode | null {
  if (id === "") return null;
  const { document } = root;
  if (root.type !== DOCUMENT || document.ids?.version !== document.version) {
    if (root.type === DOCUMENT) document.ids = { version: document.version };
    return findElement(root, (element) => valueOf(element, "id") === id);
  }
  document.ids.elements ??= new Map(
    findElements(root, (element) => valueOf(element, "id") !== undefined)
      .reverse()
      .map((element) => [valueOf(element, "id")!, element]),
  );
  return document.ids.elements.get(id) ?? null;
}
