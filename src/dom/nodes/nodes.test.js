// What the comparisons with Chromium cannot show: the extras, and where it departs from the standard.
import { parseHTML } from "unspool/dom";
import { describe, expect, test } from "vitest";

const element = (html) => parseHTML(html).body.firstChild;

describe("beyond the standard", () => {
  const LINK = `<A HREF='?a&amp;b' title='"&copy;"' hidden>&lt;b&#62; <i>&eacute;</i></A>`;

  test("names, values and text read as they were written", () => {
    const link = element(LINK);
    expect([link.tagName, link.rawTagName]).toEqual(["A", "A"]);
    expect(element("<myWidget>").rawTagName).toBe("myWidget");
    expect(link.attrs).toEqual({ href: "?a&b", title: '"©"', hidden: "" });
    expect(link.rawAttributes).toEqual({ HREF: "?a&amp;b", title: '"&copy;"', hidden: "" });
    expect(link.rawAttrs).toBe('HREF="?a&amp;b" title="&quot;&copy;&quot;" hidden=""');
    expect([link.rawText, link.textContent]).toEqual(["&lt;b&#62; &eacute;", "<b> é"]);
  });

  test("raw values follow a change", () => {
    const link = element(LINK);
    link.title = "a & b";
    link.firstChild.data = "c & d";
    expect([link.rawAttributes.title, link.rawText]).toEqual(["a &amp; b", "c &amp; d&eacute;"]);
  });

  test("an attribute named __proto__ is an ordinary key", () => {
    expect(Object.entries(element("<p __proto__=a>").attrs)).toEqual([["__proto__", "a"]]);
  });

  test("setAttributes replaces them all, or none if a name is bad", () => {
    const paragraph = element("<p id=a class=b>");
    expect(() => paragraph.setAttributes({ lang: "en", "a b": 1 })).toThrow(/not a valid attribute name/);
    expect(paragraph.attrs).toEqual({ id: "a", class: "b" });
    paragraph.setAttributes({ CLASS: "c", tabindex: 0, title: null });
    expect([paragraph.outerHTML, paragraph.classList[0]]).toEqual(['<p class="c" tabindex="0"></p>', "c"]);
  });

  test("a renamed element keeps its identity and gets its new interface", () => {
    const span = element('<span href="https://example.com/">x</span>');
    const links = span.ownerDocument.getElementsByTagName("a");
    let clicks = 0;
    span.onclick = () => clicks++;
    expect(links).toHaveLength(0);
    span.tagName = "a";
    links[0].click();
    expect([span.hostname, clicks]).toEqual(["example.com", 1]);
    expect(() => (span.tagName = "a b")).toThrow(/not a valid element name/);
    span.tagName = "template";
    expect(span.content.textContent).toBe("x");
  });
});

test("layout reads as zero", () => {
  const box = element('<p style="width: 9px">text');
  expect([box.offsetWidth, box.clientHeight, box.scrollTop, box.getBoundingClientRect().width]).toEqual([
    0, 0, 0, 0,
  ]);
});

test("a qualified name is split at its first colon", () => {
  expect(parseHTML("").createElementNS("urn:x", "a:b:c")).toMatchObject({ prefix: "a", localName: "b:c" });
});

test("a document's children can all be replaced", () => {
  const document = parseHTML("<!doctype html>");
  document.replaceChildren(document.createElement("p"));
  expect(String(document)).toBe("<p></p>");
});

test("an iterator steps out of nodes that are removed", () => {
  const list = element("<ul><li>a<li>b</ul>");
  const iterator = list.ownerDocument.createNodeIterator(list);
  while (iterator.nextNode().data !== "a");
  iterator.previousNode();
  list.firstChild.remove();
  expect(iterator.nextNode().outerHTML).toBe("<li>b</li>");
  list.textContent = "";
  expect(iterator.referenceNode).toBe(list);
});
