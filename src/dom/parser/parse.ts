// Parses a document or a fragment into a tree.
import { has } from "../tree/attributes.js";
import { RAW_TEXT } from "../tree/categories.js";
import { clone } from "../tree/clone.js";
import { isTag, selectedOptions } from "../tree/controls.js";
import { replaceAll } from "../tree/mutation.js";
import { queueUpgrades } from "../tree/reactions.js";
import {
  contentOf,
  createElement,
  createNode,
  type DocumentState,
  FRAGMENT,
  link,
  type TreeNode,
  unlink,
} from "../tree/tree-node.js";
import { childrenOf, closest, contains } from "../tree/walk.js";
import { inBody } from "./body-mode.js";
import { Builder, type Content, implied, type Modes } from "./builder.js";
import {
  afterHead,
  beforeHead,
  beforeHtml,
  inHead,
  inHeadNoscript,
  initial,
  inTemplate,
  inText,
} from "./head-modes.js";
import * as lateModes from "./late-modes.js";
import * as tableModes from "./table-modes.js";
import { Tokenizer } from "./tokenizer.js";

const headModes = { initial, beforeHtml, beforeHead, inHead, inHeadNoscript, afterHead, inText, inTemplate };
const modes: Modes = { ...headModes, inBody, ...tableModes, ...lateModes };

/** A select's first `selectedcontent` shows a copy of what is in its selected option. */
function fillSelectedContents(targets: TreeNode[]): void {
  const filled = new Set<TreeNode>();
  for (const target of targets) {
    const select = closest(target.parent, isTag("select", "option", "selectedcontent"));
    if (select?.name.tag !== "select" || has(select, "multiple") || filled.has(select)) continue;
    // A select inside another fills nothing, so copies are never copied again.
    if (closest(select.parent, isTag("select"))) continue;
    filled.add(select);
    const [option] = selectedOptions(select);
    if (!option || contains(target, option)) continue;
    replaceAll(null, target);
    for (const child of childrenOf(option)) link(clone(child, target.document, true), target, null);
  }
}

function build(html: string, builder: Builder): void {
  new Tokenizer(html, builder).run();
  fillSelectedContents(builder.selectedContents);
}

/** Fills an empty document. */
export function parseDocument(html: string, document: DocumentState): void {
  build(html, new Builder(document, modes, html.length));
}

function contentIn({ name: { tag, categories }, document }: TreeNode): Content {
  if (tag === "title" || tag === "textarea") return "text";
  return categories & RAW_TEXT || (tag === "noscript" && document.syntax.scripting) ? "raw" : "markup";
}

/** Parses `html` as the content of the element `context`. Custom elements in it are queued for upgrade. */
export function parseFragment(html: string, context: TreeNode): TreeNode {
  const { document } = contentOf(context);
  const builder = new Builder(document, modes, html.length, context);
  const root = createElement(document, implied("html").name);
  builder.stack.push(root);
  if (context.name.tag === "template") builder.templateModes.push(modes.inTemplate);
  builder.resetMode();
  builder.form = closest(context, isTag("form")) ?? undefined;
  builder.content = contentIn(context);
  build(html, builder);

  const fragment = createNode(FRAGMENT, document);
  for (let child; (child = root.first);) {
    unlink(child);
    link(child, fragment, null);
  }
  queueUpgrades(fragment);
  return fragment;
}
