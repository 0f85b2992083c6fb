// A processing instruction, whose data can be read and written as attributes: `<?marker name="a"?>`.
import { checkCount, toText } from "../idl.js";
import { setData } from "../tree/mutation.js";
import { checkData, checkName } from "../tree/name-rules.js";
import { Name } from "../tree/name.js";
import { createNode, DocumentState, extraOf, INSTRUCTION, TreeNode } from "../tree/tree-node.js";
import { Scanner } from "../xml/scanner.js";
import { escape } from "../xml/serialize.js";
import { CharacterData } from "./character-data.js";
import { nodeOf } from "./node.js";

export function newInstruction(document: DocumentState, target: unknown, data: unknown): TreeNode {
  const name = new Name(null, null, checkName("target", toText(target)));
  return createNode(INSTRUCTION, document, checkData(toText(data), "?>"), name);
}

/** Data with any fault in it has no attributes. */
function parse(data: string): Map<string, string> {
  try {
    const input = new Scanner(` ${data}`);
    const pairs = input.attributes(false);
    const attributes = new Map(pairs);
    return input.done && attributes.size === pairs.length ? attributes : new Map();
  } catch {
    return new Map();
  }
}

const attributesOf = (view: object) => (extraOf(nodeOf(view)).pseudoAttributes ??= parse(nodeOf(view).data));

function write(view: object, name: string, value: string | null): void {
  const attributes = attributesOf(view);
  if (value === null) attributes.delete(name);
  else attributes.set(name, value);
  setData(
    nodeOf(view),
    Array.from(attributes, ([key, text]) => `${key}="${escape(text, /[&<>"]/g)}"`).join(" "),
  );
  // Kept, since the data may have a name that would not be read back.
  extraOf(nodeOf(view)).pseudoAttributes = attributes;
}

export class ProcessingInstruction extends CharacterData {
  constructor(target: unknown, data: unknown = "") {
    checkCount("A ProcessingInstruction", arguments.length, 1);
    super(target instanceof TreeNode ? target : newInstruction(new DocumentState(), target, data));
  }

  get target() {
    return nodeOf(this).name.localName;
  }

  hasAttributes(): boolean {
    return attributesOf(this).size > 0;
  }

  getAttributeNames(): string[] {
    return [...attributesOf(this).keys()];
  }

  hasAttribute(name: string): boolean {
    return attributesOf(this).has(toText(name));
  }

  getAttribute(name: string): string | null {
    return attributesOf(this).get(toText(name)) ?? null;
  }

  setAttribute(name: string, value: string): void {
    write(this, checkName("attribute", toText(name)), toText(value));
  }

  removeAttribute(name: string): void {
    write(this, toText(name), null);
  }

  toggleAttribute(name: string, force: boolean | undefined = undefined): boolean {
    name = checkName("attribute", toText(name));
    const present = attributesOf(this).has(name);
    const wanted = force === undefined ? !present : Boolean(force);
    if (wanted !== present) write(this, name, wanted ? "" : null);
    return wanted;
  }
}
