// Seeded sequences of DOM calls. They run in any window, and return a log of all that they saw.
import { seeded } from "../../../test/support/random.js";
import { NAMESPACES } from "./outline.js";

export const PAGE = `<!doctype html><title>T</title><div id="a" class="x y"><p name="n">one<b>two</b><!--c--></p>
<x-item k="1"><i class="x">three</i></x-item></div><svg viewBox="0 0 1 1"><a xlink:href="#"></a></svg>
<template><x-item></x-item></template><table><tr><td id="b">four</table>`;

const list = (text) => text.split(/\s+/);
const TAGS = list("div P span x-item template td body title a:b é 1x <b>");
const NAMES = list("id class name k K data-a-b xml:lang xmlns p:k a=b");
const TEXTS = ["", "a", "b", "x", "x y", " y  x x ", '<&">\u00a0', null, undefined, 7];
const SPACES = [...Object.values(NAMESPACES), "urn:other", "", null];
const MARKUP = ["", "text", "<b>x</b>y", "<td>cell", '<x-item k="2"><p id=a>', "<!--c--><svg><a>", null];
const PLACES = list("beforebegin afterBegin beforeend afterend nowhere");
const SELECTORS = list(`* div .x #a [k] [class~=y] p>b :not(div) :first-child :nth-child(2n+1) :empty :has(>b)
  i,b :scope>* *+* p~* [id="A"i] :last-of-type :is(p,td) :root a:b >p`);
const NUMBERS = [0, 1, 2, 5, -1, "1", NaN];

const GETTERS = list(`nodeType nodeName nodeValue textContent parentNode parentElement firstChild lastChild
  nextSibling previousSibling firstElementChild lastElementChild nextElementSibling previousElementSibling childNodes
  children childElementCount ownerDocument isConnected namespaceURI prefix localName tagName id className classList
  attributes wholeText ownerElement content head body title doctype documentElement`);

/** Each method, with a letter for the kind of each argument. A name that ends in "=" is a setter. */
const CALLS = Object.entries({
  "": "remove normalize cloneNode hasChildNodes getRootNode getAttributeNames createDocumentFragment",
  n: `appendChild appendChild append prepend removeChild before after replaceWith replaceChildren contains
    isEqualNode importNode adoptNode setAttributeNode removeAttributeNode`,
  nn: "insertBefore replaceChild moveBefore",
  nc: "insertBefore replaceChild moveBefore",
  c: "removeChild",
  nt: "append after before replaceWith",
  b: "cloneNode",
  t: `createTextNode createComment appendData textContent= nodeValue= data= id= className= getElementById
    getElementsByClassName getElementsByName classList.add classList.remove classList.toggle classList.contains
    classList.value= dataset.aB= children.namedItem`,
  tt: "classList.replace classList.add",
  tb: "classList.toggle",
  g: "createElement createElement getElementsByTagName",
  sg: "createElementNS getElementsByTagNameNS",
  gt: "createProcessingInstruction",
  a: "getAttribute hasAttribute removeAttribute toggleAttribute createAttribute getAttributeNode",
  at: "setAttribute setAttribute",
  sa: "getAttributeNS removeAttributeNS createAttributeNS",
  sat: "setAttributeNS",
  s: "lookupPrefix isDefaultNamespace",
  m: "innerHTML= outerHTML=",
  pm: "insertAdjacentHTML",
  pn: "insertAdjacentElement",
  pt: "insertAdjacentText",
  q: "querySelector querySelectorAll matches closest",
  i: "splitText childNodes.item classList.item",
  ii: "substringData deleteData",
  iit: "replaceData",
}).flatMap(([kinds, names]) => list(names).map((name) => [name, [...kinds]]));

/** What Chromium has beyond this DOM: `className` as an object in SVG, and members of other interfaces. */
const offers = (node, name) =>
  name in node &&
  !(node.namespaceURI === NAMESPACES.svg && (name === "className" || name === "getElementById")) &&
  !(node.nodeType === node.PROCESSING_INSTRUCTION_NODE && name.includes("Attribute"));

/** The calls in which Chromium departs from the standard. */
function departs(target, path, [node, ...rest]) {
  if (path === "replaceChildren") return target.nodeType === target.DOCUMENT_NODE;
  if (path === "moveBefore") return node.nodeType === node.DOCUMENT_TYPE_NODE;
  // It joins the text on both sides.
  if (path === "outerHTML=")
    return [target.previousSibling, target.nextSibling].some((each) => each?.nodeType === 3);
  // It leaves the nodes elsewhere when a call with several of them fails.
  if (!/^(?:append|after|before|replaceWith)$/.test(path) || rest.length === 0) return false;
  const parent = path === "append" ? target : target.parentNode;
  return parent?.nodeType === 9 || node.contains(target) || [2, 9, 10, 11].includes(node.nodeType);
}

function watchCustomElements(window, note) {
  class Item extends window.HTMLElement {
    static observedAttributes = ["k", "class"];
  }
  for (const name of ["connected", "disconnected", "adopted", "attributeChanged"]) {
    Item.prototype[`${name}Callback`] = function (...values) {
      note(name, this, values);
    };
  }
  window.customElements.define("x-item", Item);
}

/** `window` must hold `PAGE`, untouched. */
export function runCalls(window, seed, steps) {
  const { pick, chance, int } = seeded(seed);
  const { document } = window;
  const nodes = [document, document.implementation.createHTMLDocument("other")];
  for (const walker = document.createTreeWalker(document); walker.nextNode();) nodes.push(walker.currentNode);
  const log = [];
  const show = (value) => {
    if (value === null || typeof value !== "object") return JSON.stringify(value) ?? "undefined";
    if (!value.nodeType) return `[${Array.from(value, show)}]`;
    if (!nodes.includes(value)) nodes.push(value);
    return `${value.nodeName}@${nodes.indexOf(value)}`;
  };
  const note = (...values) => log.push(show(values));
  const attempt = (act) => {
    try {
      note(act());
    } catch (error) {
      note(error.name);
    }
  };
  const choices = { t: TEXTS, g: TAGS, s: SPACES, a: NAMES, m: MARKUP, p: PLACES, q: SELECTORS, i: NUMBERS };
  const argument = (kind, target) => {
    if (kind === "c") return pick([...target.childNodes, null]);
    return kind === "b" ? chance(0.5) : pick(kind === "n" ? nodes : choices[kind]);
  };

  function call() {
    const [path, kinds] = pick(CALLS);
    const [name, part] = path.replace("=", "").split(".").reverse();
    const target = pick(nodes.filter((node) => offers(node, part ?? name)));
    if (!target) return;
    const values = kinds.map((kind) => argument(kind, target));
    if (departs(target, path, values)) return;
    const holder = part ? target[part] : target;
    note(target, path, values);
    attempt(() => (path.endsWith("=") ? Reflect.set(holder, name, values[0]) : holder[name](...values)));
    // When several children go at once, Chromium may leave an iterator on one of them.
    if (/textContent|innerHTML|replaceChildren/.test(path)) iterator = newIterator();
  }

  watchCustomElements(window, note);
  const lists = [document.body.childNodes, nodes[6].children, document.getElementsByClassName("x")];
  const filter = (node) => (node.nodeName === "P" ? 2 : node.nodeType === 8 ? 3 : 1);
  const walker = document.createTreeWalker(document, 0xffffffff, filter);
  const newIterator = () => document.createNodeIterator(document, 0xffffffff, filter);
  let iterator = newIterator();
  for (let step = 0; step < steps; step++) {
    call();
    const [one, other, getter] = [pick(nodes), pick(nodes), pick(GETTERS)];
    note(one, getter, offers(one, getter) && one[getter], one.outerHTML, lists[int(0, 2)]);
    const position = one.compareDocumentPosition(other);
    // The order of separate trees is each implementation's own.
    note("position", one, other, position & 1 ? 1 : position);
    const move = pick(list("nextNode nextNode previousNode parentNode firstChild nextSibling"));
    note(
      move,
      walker[move](),
      iterator.previousNode(),
      iterator.nextNode(),
      chance(0.3) && iterator.nextNode(),
    );
  }
  note(document.documentElement?.outerHTML);
  return log;
}
