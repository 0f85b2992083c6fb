// Attribute selectors.
import { hasWord, lowerCase, words } from "../tree/ascii.js";
import { ignoresCase, valueOf } from "../tree/attributes.js";
import { intern } from "../tree/name.js";
import type { Matcher } from "./search.js";
import type { Simple } from "./syntax.js";

/** On HTML elements, selectors compare the values of these in any letter case. */
const CASELESS = new Set(
  words(`accept accept-charset align alink axis bgcolor charset checked clear codetype color compact declare defer dir
  direction disabled enctype face frame hreflang http-equiv lang language link media method multiple nohref noresize
  noshade nowrap readonly rel rev rules scope scrolling selected shape target text type valign valuetype vlink`),
);

function comparison(operator: string | undefined, wanted: string): (value: string) => boolean {
  if (operator === undefined) return () => true;
  if (operator === "=") return (value) => value === wanted;
  if (operator === "|=") return (value) => value === wanted || value.startsWith(`${wanted}-`);
  if (wanted === "") return () => false;
  if (operator === "^=") return (value) => value.startsWith(wanted);
  if (operator === "$=") return (value) => value.endsWith(wanted);
  if (operator === "*=") return (value) => value.includes(wanted);
  return words(wanted)[0] === wanted ? (value) => hasWord(value, wanted) : () => false;
}

export function attributeMatcher(selector: Simple & { kind: "attribute" }): Matcher {
  const { anyNamespace, operator, value, flag } = selector;
  const name = intern(selector.name);
  const lowerName = intern(lowerCase(name));
  const exact = comparison(operator, value);
  const folded = comparison(operator, lowerCase(value));
  const caseless = !flag && !anyNamespace && operator !== undefined && CASELESS.has(lowerName);
  return (element) => {
    if (element.attributes.length === 0) return false;
    const isHtml = ignoresCase(element);
    const localName = isHtml ? lowerName : name;
    const fold = flag === "i" || (caseless && isHtml);
    if (anyNamespace) {
      return element.attributes.some(
        (each) =>
          each.name.localName === localName && (fold ? folded(lowerCase(each.value)) : exact(each.value)),
      );
    }
    const found = valueOf(element, localName);
    return found !== undefined && (fold ? folded(lowerCase(found)) : exact(found));
  };
}

/** `#id` and `.class`, which ignore letter case in quirks mode. */
export function wordMatcher(attribute: "id" | "class", word: string): Matcher {
  const operator = attribute === "id" ? "=" : "~=";
  const exact = comparison(operator, word);
  const folded = comparison(operator, lowerCase(word));
  return (element) => {
    const value = valueOf(element, attribute);
    if (value === undefined || value.length < word.length) return false;
    return element.document.quirks ? folded(lowerCase(value)) : exact(value);
  };
}
