// Seeded calls on two live ranges and on the tree under them. They run in any window, and return a log.
import { seeded } from "../../../test/support/random.js";
import { attempt, list } from "./asking.js";

export const RANGE_PAGE = `<!doctype html><div>one<p>two<b>three<i>four</i>five</b><!--six--></p>seven</div><ul><li>eight<li><u></u>nine</ul>`;

/** By the kinds of their arguments: a node, an index, a range, or text. */
const ON_RANGES = {
  "": "deleteContents extractContents cloneContents cloneContents collapse toString toString",
  n: "setStartBefore setStartAfter setEndBefore setEndAfter selectNode selectNodeContents intersectsNode insertNode",
  ni: "setStart setEnd setStart setEnd comparePoint isPointInRange",
  ir: "compareBoundaryPoints",
  e: "surroundContents insertNode",
};
const ON_NODES = {
  "": "remove normalize",
  n: "appendChild before",
  t: "append prepend appendData",
  i: "splitText splitText",
  it: "insertData",
  ii: "deleteData",
  iit: "replaceData",
};
const callsIn = (table) =>
  Object.entries(table).flatMap(([kinds, names]) => list(names).map((name) => [name, kinds]));

/** In `normalize`, Chromium drops an empty text node where the standard joins it, which moves a range elsewhere. */
const hasEmptyText = (node) => node.data === "" || [...node.childNodes].some(hasEmptyText);

export function runRangeCalls({ document }, seed, steps) {
  const { pick, chance, int } = seeded(seed);
  const { body } = document;
  const nodes = [];
  const log = [];
  const indexOf = (node) => (nodes.includes(node) ? nodes.indexOf(node) : nodes.push(node) - 1);
  const show = (value) =>
    value?.nodeType
      ? `${value.nodeName}@${indexOf(value)}(${value.data ?? [...value.childNodes].map(show)})`
      : value;
  const inner = () => nodes.filter((node) => node !== body && node.nodeType !== node.DOCUMENT_FRAGMENT_NODE);
  const ranges = [document.createRange(), document.createRange()];
  const argument = {
    n: () => pick(inner()),
    e: () => document.createElement("em"),
    i: () => int(0, 4),
    r: () => pick(ranges),
    t: () => pick(["x", "yz"]),
  };
  function spread(range) {
    const connected = nodes.filter((node) => body.contains(node));
    for (const method of ["setStart", "setEnd"]) {
      const node = pick(connected);
      range[method](node, int(0, node.length ?? node.childNodes.length));
    }
  }

  show(body);
  for (let step = 0; step < steps; step++) {
    for (const range of ranges) if (step === 0 || chance(0.3)) spread(range);
    const onRange = chance(0.6);
    const [name, kinds] = pick(callsIn(onRange ? ON_RANGES : ON_NODES));
    const target = pick(onRange ? ranges : inner().filter((node) => name in node));
    const values = [...kinds].map((kind) => argument[kind]());
    if (!target || (name === "normalize" && hasEmptyText(target))) continue;
    log.push(`${show(target)} ${name} ${values.map(show)}`);
    const result = show(attempt(() => target[name](...values)));
    const places = ranges.map((range) => [
      [indexOf(range.startContainer), range.startOffset, indexOf(range.endContainer), range.endOffset],
      [indexOf(range.commonAncestorContainer), range.collapsed, String(range)],
    ]);
    log.push(`${result} ${JSON.stringify(places)} ${show(body)}`);
  }
  return log;
}
