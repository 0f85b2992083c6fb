// Turns a tree into XML, declaring whatever namespaces it needs to be read back.
import { HTML, VOID, XML, XMLNS } from "../tree/categories.js";
import { isValidName } from "../tree/name-rules.js";
import type { Name } from "../tree/name.js";
import {
  CDATA,
  COMMENT,
  contentOf,
  DOCTYPE,
  ELEMENT,
  INSTRUCTION,
  TEXT,
  type TreeNode,
} from "../tree/tree-node.js";
import { childrenOf } from "../tree/walk.js";
import { NOT_XML } from "./scanner.js";

const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
export const escape = (text: string, unsafe: RegExp) =>
  text.replace(unsafe, (character) => ESCAPES[character] ?? `&#${character.charCodeAt(0)};`);
const attribute = (name: string, value: string) => ` ${name}="${escape(value, /[&<>"\t\n\r]/g)}"`;

/** The prefixes in force at an element, over those of the elements around it. "" is the default namespace. */
class Scope {
  readonly own = new Map<string, string>();
  readonly #outer: Scope | undefined;

  constructor(outer?: Scope) {
    this.#outer = outer?.own.size === 0 ? outer.#outer : outer;
  }

  *#scopes(): Generator<Scope> {
    yield this;
    for (let scope = this.#outer; scope; scope = scope.#outer) yield scope;
  }

  namespaceOf(prefix: string): string | undefined {
    for (const { own } of this.#scopes()) if (own.has(prefix)) return own.get(prefix);
    return prefix === "xml" ? XML : prefix ? undefined : "";
  }

  /** The name's own prefix if that stands for its namespace, or else the nearest that does. */
  prefixFor({ prefix, namespace }: Name): string | undefined {
    if (namespace === XML) return "xml";
    if (prefix && this.namespaceOf(prefix) === namespace) return prefix;
    for (const { own } of this.#scopes()) {
      const found = [...own].findLast(
        ([each, uri]) => each && uri === namespace && this.namespaceOf(each) === uri,
      );
      if (found) return found[0];
    }
    return undefined;
  }
}

class Writer {
  readonly #strict: boolean;
  #generated = 0;

  constructor(strict: boolean) {
    this.#strict = strict;
  }

  write(nodes: TreeNode[]): string {
    let xml = "";
    const pending: (string | [TreeNode, Scope | undefined])[] = nodes.map((node) => [node, undefined]);
    pending.reverse();
    for (let next; (next = pending.pop());) {
      if (typeof next === "string") {
        xml += next;
        continue;
      }
      const [node, outer] = next;
      const scope = new Scope(outer);
      const { first, last } = contentOf(node);
      if (node.type === ELEMENT) {
        const [name, attributes] = this.#startTag(node, scope);
        const isEmpty = !first && (node.name.namespace !== HTML || node.name.categories & VOID);
        xml += `<${name}${attributes}${isEmpty ? (node.name.namespace === HTML ? " />" : "/>") : ">"}`;
        if (!isEmpty) pending.push(`</${name}>`);
      } else xml += this.#leaf(node);
      for (let child = last; child; child = child.previous) pending.push([child, scope]);
    }
    return xml;
  }

  #check(isSound: boolean, what: string): void {
    if (this.#strict && !isSound)
      throw new DOMException(`${what} cannot be written as XML.`, "InvalidStateError");
  }

  #checkName({ localName }: Name): void {
    this.#check(isValidName("target", localName) && !localName.includes(":"), `The name "${localName}"`);
  }

  #leaf({ type, data, name, extra }: TreeNode): string {
    this.#check(!NOT_XML.test(data), "A control character");
    if (type === TEXT) return escape(data, /[&<>]/g);
    if (type === CDATA) return `<![CDATA[${data}]]>`;
    if (type === COMMENT) {
      this.#check(!/--|-$/.test(data), 'A comment that holds "--" or ends in "-"');
      return `<!--${data}-->`;
    }
    if (type === INSTRUCTION) {
      this.#check(!/^xml$|:/i.test(name.localName) && !data.includes("?>"), "This instruction");
      return `<?${name.localName} ${data}?>`;
    }
    if (type !== DOCTYPE) return "";
    const { publicId, systemId } = extra!;
    const keyword = publicId ? ` PUBLIC "${publicId}"` : systemId ? " SYSTEM" : "";
    return `<!DOCTYPE ${name.localName}${keyword}${systemId ? ` "${systemId}"` : ""}>`;
  }

  #startTag({ name, attributes }: TreeNode, scope: Scope): [name: string, attributes: string] {
    let written = "";
    const declare = (prefix: string, namespace: string) => {
      scope.own.set(prefix, namespace);
      written += attribute(prefix ? `xmlns:${prefix}` : "xmlns", namespace);
      return prefix;
    };
    const newPrefix = ({ prefix, namespace }: Name, isFree: boolean) => {
      if (!prefix || !isFree)
        do prefix = `ns${++this.#generated}`;
        while (scope.namespaceOf(prefix));
      return declare(prefix, namespace!);
    };
    this.#checkName(name);
    const namespace = name.namespace ?? "";
    const inherited = scope.namespaceOf("");
    for (const each of attributes) {
      if (each.name.namespace === XMLNS)
        scope.own.set(each.name.prefix ? each.name.localName : "", each.value);
    }
    const ownDefault = scope.own.get("");
    let prefix = "";
    if (namespace && (name.prefix || (namespace !== inherited && namespace !== ownDefault))) {
      prefix = scope.prefixFor(name) ?? (name.prefix ? newPrefix(name, !scope.own.has(name.prefix)) : "");
    }
    // An element without a prefix overrules its own xmlns attribute.
    if (!prefix && (ownDefault ?? inherited) !== namespace) {
      if (inherited === namespace) scope.own.delete("");
      else declare("", namespace);
    }
    for (const { name: each, value } of attributes) {
      this.#checkName(each);
      this.#check(!NOT_XML.test(value), "A control character");
      const isDefault = each.qualifiedName === "xmlns";
      if (isDefault && (each.namespace === null || value !== scope.own.get(""))) continue;
      let qualified = each.qualifiedName;
      if (each.namespace !== null && each.namespace !== XMLNS) {
        const found = scope.prefixFor(each) ?? newPrefix(each, !scope.namespaceOf(each.prefix ?? ""));
        qualified = `${found}:${each.localName}`;
      }
      written += attribute(qualified, value);
    }
    return [prefix ? `${prefix}:${name.localName}` : name.localName, written];
  }
}

/** With `strict`, what would not be well formed throws an `InvalidStateError` DOMException. */
export const outerXml = (node: TreeNode, strict: boolean): string => new Writer(strict).write([node]);

export const innerXml = (parent: TreeNode): string => new Writer(true).write(childrenOf(contentOf(parent)));
