// What the comparisons with Chromium cannot show: limits, messages, and where it departs from the standard.
import { createWindow } from "unspool/dom";
import { expect, test } from "vitest";

const {
  DOMParser,
  ProcessingInstruction,
  document: page,
} = createWindow("", { url: "https://example.com/" });
const parse = (text) => new DOMParser().parseFromString(text, "application/xml");

const tenfold = (level) => `<!ENTITY e${level + 1} "${`&e${level};`.repeat(10)}">`;
const SWELLING = `<!DOCTYPE a [<!ENTITY e0 "text">${Array.from({ length: 9 }, (_, level) => tenfold(level)).join("")}]>`;

test.each([
  ["a wrong end tag", "<a>\n<b>\n</a>", /line 3: <\/a> does not close/],
  ["an external entity", '<!DOCTYPE a [<!ENTITY e SYSTEM "other.xml">]><a>&e;</a>', /not a known entity/],
  ["entities that swell in text", `${SWELLING}<a>&e9;</a>`, /add more than 1000000/],
  ["entities that swell in a value", `${SWELLING}<a b="&e9;"/>`, /add more than 1000000/],
  ["too deep a tree", "<a>".repeat(5001), /more than 5000 deep/],
])("%s gives a parsererror that says so", (_, text, message) => {
  const { documentElement } = parse(text);
  expect([documentElement.localName, documentElement.textContent]).toEqual([
    "parsererror",
    expect.stringMatching(message),
  ]);
});

test("an XML document has its window's address, and is written as XML", () => {
  const text = `<!DOCTYPE a SYSTEM "s">${"<a>".repeat(4999)}<b/>${"</a>".repeat(4999)}`;
  expect([parse(text).URL, String(parse(text))]).toEqual(["https://example.com/", text]);
});

test("an instruction has a constructor, and keeps its attributes in order", () => {
  const node = new ProcessingInstruction("marker", "b='1'  a='\t'");
  node.setAttribute("b", "2");
  expect([node.ownerDocument === page, node.data]).toEqual([true, 'b="2" a="\t"']);
  expect(() => new ProcessingInstruction("1")).toThrow(/not a valid target name/);
});

test("outerHTML refuses what XML cannot hold", () => {
  const document = parse("<a/>");
  document.documentElement.append(document.createComment("--"));
  expect(() => document.documentElement.outerHTML).toThrow(/cannot be written as XML/);
});
