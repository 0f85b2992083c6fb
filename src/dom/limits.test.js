// At this size, work that is quadratic takes minutes and recursion overflows the stack.
// The benchmark has the times, beside those for a tenth of the size.
import { minify, parseHTML } from "unspool/dom";
import { expect, test } from "vitest";

const MANY = 100_000;
const times = (write) => Array.from({ length: MANY }, (_, index) => write(index)).join("");

function depthOf(element) {
  let depth = 0;
  for (; element; element = element.parentElement) depth++;
  return depth;
}

test.each([
  ["blocks", () => "<div>"],
  ["formatting tags", () => "<b>"],
  ["formatting tags that all differ", (index) => `<b id=${index}>`],
  ["SVG elements", () => "<svg>"],
])("100,000 unclosed %s are all kept, at most 513 deep", (_, write) => {
  const { body } = parseHTML(`${times(write)}text`);
  const all = body.querySelectorAll("*");
  expect([all.length, depthOf(all[MANY - 1]), body.textContent]).toEqual([MANY, 513, "text"]);
});

test("formatting that every paragraph reopens makes a tree in proportion to its markup", () => {
  const html = times((index) => `<p><b id=${index}>x`).slice(0, 200_000);
  const { body } = parseHTML(html);
  expect(body.textContent).toHaveLength(html.split("x").length - 1);
  expect(body.getElementsByTagName("*").length).toBeLessThan(html.length);
});

test("100,000 nested templates are parsed, copied and written", () => {
  const document = parseHTML("<template>".repeat(MANY)).cloneNode(true);
  expect(document.head.innerHTML).toHaveLength("<template></template>".length * MANY);
});

test("100,000 siblings are indexed, searched, moved and removed", () => {
  const [list, other] = parseHTML(`<ul>${"<li>".repeat(MANY)}</ul><ol>`).body.children;
  const { children } = list;
  for (let index = 0; index < children.length; index++) children[index].id = index;
  expect(list.querySelectorAll("li ~ li:nth-last-child(2n)")).toHaveLength(MANY / 2 - 1);
  while (children.length > 0) other.prepend(children[0]);
  expect(other.childNodes[MANY - 1].id).toBe("0");
  while (other.childNodes.length > 0) other.lastChild.remove();
  expect(other.outerHTML).toBe("<ol></ol>");
});

test("100,000 attributes are parsed, read, compared, set and removed", () => {
  const element = parseHTML(`<p ${times((index) => `a${index}=${index} `)} a0=repeat>`).body.firstChild;
  expect(element.getAttributeNames().every((name) => `a${element.getAttribute(name)}` === name)).toBe(true);
  expect(element.isEqualNode(element.cloneNode())).toBe(true);
  for (const attribute of element.attributes) attribute.value = "";
  element.setAttributes({ a7: "kept" });
  expect(element.outerHTML).toBe('<p a7="kept"></p>');
});

test("a tree built 100,000 deep by hand overflows nothing", () => {
  const document = parseHTML("");
  let deepest = document.body;
  for (let index = 0; index < MANY; index++) deepest = deepest.appendChild(document.createElement("i"));
  deepest.append(" a  b ");
  document.body.onclick = ({ target }) => target.append("!");
  deepest.click();
  document.normalize();
  document.minifyWhitespace();
  expect(document.querySelector("body i > i:not(:has(> i))")).toBe(deepest);
  expect(document.cloneNode(true).isEqualNode(document)).toBe(true);
  expect(document.body.textContent).toBe(" a b !");
  expect(minify(String(document))).toContain(" a b !");
});

test("a selector nested past its limit is refused", () => {
  expect(() => parseHTML("").querySelector(":not(".repeat(MANY))).toThrow(/more than 256 parts/);
});
