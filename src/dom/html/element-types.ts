// Builds the HTML*Element classes from their table, each when it is first needed.
import { beforeFirstNode, finishInterface, mixIn } from "../idl.js";
import { words } from "../tree/ascii.js";
import { isCustomName } from "../tree/name-rules.js";
import { ELEMENT_KINDS, PLAIN_TAGS } from "./element-table.js";
import { HTMLElement } from "./html-element.js";
import { reflect } from "./reflect.js";

type ElementType = typeof HTMLElement;

const typesByKind = new Map<string, ElementType>();
const typesByTag = new Map<string, ElementType>();
const kindsByTag = new Map<string, string>();
beforeFirstNode(() => {
  for (const tag of words(PLAIN_TAGS)) typesByTag.set(tag, HTMLElement);
  for (const [kind, { tags = kind.toLowerCase() }] of Object.entries(ELEMENT_KINDS)) {
    for (const tag of words(tags)) kindsByTag.set(tag, kind);
  }
});

function typeOfKind(kind: string): ElementType {
  if (!typesByKind.has(kind)) {
    const { base, members = [], ...reflected } = ELEMENT_KINDS[kind]!;
    const type = class extends (base ? typeOfKind(base) : HTMLElement) {};
    reflect(type, reflected);
    mixIn(type, ...members);
    finishInterface(`HTML${kind}Element`, type);
    typesByKind.set(kind, type);
  }
  return typesByKind.get(kind)!;
}

export function typeOfTag(tag: string): ElementType {
  const known = typesByTag.get(tag);
  if (known) return known;
  const kind = kindsByTag.get(tag);
  if (!kind) return isCustomName(tag) ? HTMLElement : typeOfKind("Unknown");
  typesByTag.set(tag, typeOfKind(kind));
  return typeOfKind(kind);
}

export const allElementTypes = (): Record<string, ElementType> =>
  Object.fromEntries(Object.keys(ELEMENT_KINDS).map((kind) => [`HTML${kind}Element`, typeOfKind(kind)]));
