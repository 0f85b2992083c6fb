// Which strings the DOM standard accepts as names.
import { XML, XMLNS } from "./categories.js";
import { Name } from "./name.js";

const XML_START =
  ":A-Z_a-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u200c-\\u200d\\u2070-\\u218f" +
  "\\u2c00-\\u2fef\\u3001-\\ud7ff\\uf900-\\ufdcf\\ufdf0-\\ufffd\\u{10000}-\\u{effff}";

/* oxlint-disable no-control-regex -- names may not hold NUL */
const RULES = {
  element: /^(?:[A-Za-z][^\0\t\n\f\r />]*|[:_\u0080-\uffff][-.:\w\u0080-\uffff]*)$/,
  attribute: /^[^\0\t\n\f\r /=>]+$/,
  prefix: /^[^\0\t\n\f\r />]+$/,
  doctype: /^[^\0\t\n\f\r >]*$/,
  target: new RegExp(`^[${XML_START}][\\u0300-\\u036f${XML_START}.0-9\\xb7\\u203f\\u2040-]*$`, "u"),
};
/* oxlint-enable no-control-regex */

export const isValidName = (kind: keyof typeof RULES, name: string): boolean => RULES[kind].test(name);

export function checkName(kind: keyof typeof RULES, name: string): string {
  if (isValidName(kind, name)) return name;
  throw new DOMException(`${JSON.stringify(name)} is not a valid ${kind} name.`, "InvalidCharacterError");
}

export function checkData(data: string, terminator: string): string {
  if (data.includes(terminator))
    throw new DOMException(`The text cannot hold "${terminator}".`, "InvalidCharacterError");
  return data;
}

/** The standard's "validate and extract". */
export function namespacedName(
  kind: "element" | "attribute",
  namespace: string | null,
  qualified: string,
): Name {
  const colon = qualified.indexOf(":");
  const prefix = colon < 0 ? null : checkName("prefix", qualified.slice(0, colon));
  const localName = checkName(kind, qualified.slice(colon + 1));
  const declaresNamespace = (prefix ?? localName) === "xmlns";
  if (
    (prefix !== null && namespace === null) ||
    (prefix === "xml" && namespace !== XML) ||
    declaresNamespace !== (namespace === XMLNS)
  ) {
    throw new DOMException(`"${qualified}" cannot be in the namespace ${namespace}.`, "NamespaceError");
  }
  return new Name(namespace, prefix, localName);
}

const RESERVED = /^(?:annotation-xml|color-profile|font-face(?:-src|-uri|-format|-name)?|missing-glyph)$/;

export const isCustomName = (name: string): boolean =>
  name.includes("-") && /^[a-z][^A-Z]*$/.test(name) && isValidName("element", name) && !RESERVED.test(name);
