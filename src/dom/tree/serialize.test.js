import { parseHTML } from "unspool/dom";
import { expect, test } from "vitest";

const VALUES = ['"', "&", "&amp;", "<", "</p><!--", "\u00a0", "\n", "\na", "a\r\nb", `'"&<>\u00a0\n`];

test.each(VALUES)("the value %j is the same after serialising and parsing again", (value) => {
  const document = parseHTML("<p></p><pre></pre><textarea></textarea><svg></svg>");
  for (const element of document.body.children) {
    element.setAttribute("title", value);
    element.textContent = value;
  }
  const read = [...parseHTML(String(document)).body.children].flatMap((element) => [
    element.getAttribute("title"),
    element.textContent,
  ]);
  expect(read).toEqual(Array(8).fill(value));
});

test("a page keeps the doctype that decides its mode", () => {
  const html =
    '<!DOCTYPE html PUBLIC "-//W3C//DTD HTML 4.01 Transitional//EN"><html><head></head><body></body></html>';
  expect(String(parseHTML(html))).toBe(html);
});

test.each([
  ["an attribute", (p) => (p.id = "b"), '<p id="b">x<i>y</i></p>'],
  ["an attribute node", (p) => (p.attributes.id.value = "b"), '<p id="b">x<i>y</i></p>'],
  ["a class", (p) => p.classList.add("c"), '<p id="a" class="c">x<i>y</i></p>'],
  ["text", (p) => p.firstChild.appendData("<"), '<p id="a">x&lt;<i>y</i></p>'],
  ["the order", (p) => p.append(p.firstChild), '<p id="a"><i>y</i>x</p>'],
  ["a name", (p) => (p.lastChild.tagName = "b"), '<p id="a">x<b>y</b></p>'],
  [
    "the document",
    (p) => p.append(parseHTML("<hr><u>z</u>").body.lastChild),
    '<p id="a">x<i>y</i><u>z</u></p>',
  ],
])("parsed markup is written anew after a change of %s", (_, change, html) => {
  const { body } = parseHTML('<p id="a">x<i>y</i></p>');
  change(body.firstChild);
  expect(body.innerHTML).toBe(html);
});

test("parsed text is escaped or not by the element that it is in now", () => {
  const [paragraph, style] = parseHTML("<p>a &gt; b</p><style>c > d</style>").body.children;
  style.append(paragraph.firstChild);
  paragraph.append(style.firstChild);
  expect(paragraph.outerHTML + style.outerHTML).toBe("<p>c &gt; d</p><style>a > b</style>");
  const renamed = Object.assign(parseHTML("<p>a &gt; b").body.firstChild, { tagName: "style" });
  expect(renamed.outerHTML).toBe("<style>a > b</style>");
});
