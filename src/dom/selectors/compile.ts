// Turns a parsed selector into a function that tests an element.
import { lowerCase } from "../tree/ascii.js";
import { findAttributeNS, ignoresCase, valueOf } from "../tree/attributes.js";
import { XML } from "../tree/categories.js";
import { intern } from "../tree/name.js";
import { ELEMENT, type TreeNode } from "../tree/tree-node.js";
import {
  closest,
  elementBackFrom,
  elementFrom,
  findChild,
  findElement,
  parentElement,
} from "../tree/walk.js";
import { attributeMatcher, wordMatcher } from "./attribute-match.js";
import { type Matcher, type Search, siblingCounter } from "./search.js";
import { STATES } from "./states.js";
import type { Combinator, Complex, Simple } from "./syntax.js";

const always: Matcher = () => true;

function tagMatcher(written: string, anyNamespace: boolean | undefined): Matcher {
  const name = intern(written);
  const lower = intern(lowerCase(written));
  let named: Matcher = (element) => element.name.localName === (ignoresCase(element) ? lower : name);
  if (name === "") named = always;
  else if (name === lower) named = (element) => element.name.localName === name;
  return anyNamespace === false
    ? (element, search) => element.name.namespace === null && named(element, search)
    : named;
}

function nthMatcher({ step, offset, fromEnd, ofType, list }: Simple & { kind: "nth" }): Matcher {
  const counted = list ? compile(list) : always;
  const count = siblingCounter(fromEnd, ofType ? undefined : counted);
  return (element, search) => {
    if (!counted(element, search)) return false;
    const distance = count(element, search) + 1 - offset;
    return step === 0 ? distance === 0 : distance % step === 0 && distance / step >= 0;
  };
}

const ownLanguage = (element: TreeNode) =>
  findAttributeNS(element, XML, "lang")?.value ?? valueOf(element, "lang");

function languageMatcher(ranges: string[]): Matcher {
  return (element) => {
    const owner = closest(element, (node) => ownLanguage(node) !== undefined);
    const language = owner ? lowerCase(ownLanguage(owner)!) : "";
    return ranges.some((range) => (range === "*" ? language !== "" : `${language}-`.startsWith(`${range}-`)));
  };
}

function directionOf(element: TreeNode): string {
  const owner = closest(element, (node) => /^(?:ltr|rtl)$/i.test(valueOf(node, "dir") ?? ""));
  return owner ? lowerCase(valueOf(owner, "dir")!) : "ltr";
}

/** Whether some element that `combinator` leads to from this one passes `target`. */
function leadsTo(combinator: Combinator, target: Matcher): Matcher {
  if (combinator === "~") {
    const count = siblingCounter(true, target, 0);
    return (element, search) => count(element, search) > 0;
  }
  return (element, search) => {
    const passes = (node: TreeNode | null) => node?.type === ELEMENT && target(node, search);
    if (combinator === "+") return passes(elementFrom(element.next));
    return (combinator === ">" ? findChild(element, passes) : findElement(element, passes)) !== null;
  };
}

function remembered(matcher: Matcher): Matcher {
  return (element, search) => {
    const memo = search.memo(matcher);
    if (!memo.has(element)) memo.set(element, Number(matcher(element, search)));
    return memo.get(element) === 1;
  };
}

/** `:has()` reads from left to right, starting at the element under test. */
function relativeMatcher([{ combinator, parts }, ...rest]: [Complex[number], ...Complex]): Matcher {
  const tests = parts.map(simpleMatcher);
  if (rest.length > 0) tests.push(remembered(relativeMatcher(rest as [Complex[number]])));
  return leadsTo(combinator, allOf(tests));
}

function simpleMatcher(simple: Simple): Matcher {
  switch (simple.kind) {
    case "tag":
      return tagMatcher(simple.name, simple.anyNamespace);
    case "id":
    case "class":
      return wordMatcher(simple.kind, simple.name);
    case "attribute":
      return attributeMatcher(simple);
    case "state":
      return STATES.get(simple.name)!;
    case "nth":
      return nthMatcher(simple);
    case "is":
      return compile(simple.list);
    case "not": {
      const excluded = compile(simple.list);
      return (element, search) => !excluded(element, search);
    }
    case "has":
      return anyOf(simple.list.map((complex) => relativeMatcher(complex as [Complex[number]])));
    case "lang":
      return languageMatcher(simple.values);
    case "dir":
      return (element) => directionOf(element) === simple.values[0];
    case "never":
      return () => false;
  }
}

function allOf(matchers: Matcher[]): Matcher {
  if (matchers.length === 1) return matchers[0]!;
  return (element, search) => {
    for (let index = 0; index < matchers.length; index++)
      if (!matchers[index]!(element, search)) return false;
    return true;
  };
}

function anyOf(matchers: Matcher[]): Matcher {
  if (matchers.length === 1) return matchers[0]!;
  return (element, search) => {
    for (let index = 0; index < matchers.length; index++) if (matchers[index]!(element, search)) return true;
    return false;
  };
}

/** `null` is a failure that no ancestor can do better than, which keeps `a b c d` from backtracking. */
type Chain = (element: TreeNode, search: Search) => boolean | null;

function extend(left: Chain, combinator: Combinator, own: Matcher): Chain {
  if (combinator === "~") {
    const count = siblingCounter(false, (sibling, search) => left(sibling, search) === true, 0);
    return (element, search) => own(element, search) && count(element, search) > 0;
  }
  if (combinator === " ") {
    return (element, search) => {
      if (!own(element, search)) return false;
      for (let ancestor = parentElement(element); ancestor !== null; ancestor = parentElement(ancestor)) {
        const result = left(ancestor, search);
        if (result !== false) return result;
      }
      return null;
    };
  }
  return (element, search) => {
    if (!own(element, search)) return false;
    const other = combinator === ">" ? parentElement(element) : elementBackFrom(element.previous);
    return other !== null && left(other, search);
  };
}

function complexMatcher(complex: Complex): Matcher {
  const compounds = complex.map(({ parts }) => allOf(parts.map(simpleMatcher)));
  if (compounds.length === 1) return compounds[0]!;
  let chain: Chain = compounds[0]!;
  for (let index = 1; index < complex.length; index++)
    chain = extend(chain, complex[index]!.combinator, compounds[index]!);
  return (element, search) => chain(element, search) === true;
}

export const compile = (list: Complex[]): Matcher => anyOf(list.map(complexMatcher));
