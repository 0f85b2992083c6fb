import { minify, parseHTML } from "unspool/dom";
import { describe, expect, test } from "vitest";

test.each([
  ["between blocks", "<div>\n <p> a  b </p>\n <p>c <br> d</p>\n</div>", "<div><p>a b</p><p>c<br>d</p></div>"],
  ["in a table's parts", "<tr> <td> a </td> </tr>", "<tr><td>a</td></tr>"],
  ["in rows after a comment", "<!-- <body> --><tr> <td>a</td> </tr>", "<!-- <body> --><tr><td>a</td></tr>"],
  ["but one space between inline elements", "<p><b>a</b>  \n <i>b</i></p>", "<p><b>a</b> <i>b</i></p>"],
  ["but one space by a custom element", "<p>a  <x-y>b</x-y>  c</p>", "<p>a <x-y>b</x-y> c</p>"],
  ["but no no-break space", "<p> &nbsp;a&nbsp; &nbsp; </p>", "<p>&nbsp;a&nbsp; &nbsp;</p>"],
  ["but not in pre", "<pre>\n\n a  <b> b </b></pre>", "<pre>\n\n a  <b> b </b></pre>"],
  ["but not in a textarea", "<textarea> a  b </textarea>", "<textarea> a  b </textarea>"],
  [
    "but not where a style keeps it",
    '<p style="white-space:pre"> a </p>',
    '<p style="white-space:pre"> a </p>',
  ],
])("whitespace is removed %s", (_, html, expected) => {
  expect(minify(html)).toBe(expected);
});

test("a page comes back as a page, from text or from bytes, and the same in place", () => {
  const html =
    "<!DOCTYPE html>\n<html>\n<head>\n <title>é</title>\n</head>\n<body>\n <p> a </p>\n</body>\n</html>\n";
  const expected = "<!DOCTYPE html><html><head><title>é</title></head><body><p>a</p></body></html>";
  const document = parseHTML(html);
  document.minifyWhitespace();
  expect([minify(html), minify(Buffer.from(html)), String(document)]).toEqual([expected, expected, expected]);
});

test("the caller says which elements are inline, blocks or preserved", () => {
  expect(minify("<li>a</li> <li>b</li>", { inline: ["LI"] })).toBe("<li>a</li> <li>b</li>");
  expect(minify("<x-y> a </x-y> <x-y>b</x-y>", { block: ["x-y"] })).toBe("<x-y>a</x-y><x-y>b</x-y>");
  expect(minify('<p class="code"> a  b </p>', { preserve: ".code" })).toBe('<p class="code"> a  b </p>');
});

test("the page's own style sheets are heeded", () => {
  const html = "<style>.nav li { display: inline }</style><ul><li>a</li> <li>b</li></ul>";
  expect(minify(html)).toBe(html);
});

describe("hooks", () => {
  const HTML = '<p style="top: 0">a</p><style>b { }</style><script type="module">c ( )</script>';
  const all = (hook, context) => ({ styleAttribute: hook, style: hook, script: hook, context });

  test("get the text, the caller's value and the element", () => {
    const seen = [];
    const squeeze = (text, context, { localName }) => {
      context.push(localName);
      return text.replaceAll(" ", "");
    };
    expect(minify(HTML, all(squeeze, seen))).toBe(
      '<p style="top:0">a</p><style>b{}</style><script type="module">c()</script>',
    );
    expect(seen).toEqual(["p", "style", "script"]);
  });

  test("remove the thing by returning null, and leave it by returning nothing", () => {
    expect(
      minify(
        HTML,
        all(() => null),
      ),
    ).toBe("<p>a</p>");
    expect(
      minify(
        HTML,
        all(() => {}),
      ),
    ).toBe(HTML);
    expect(
      minify(
        `<template>${HTML}</template>`,
        all(() => null),
      ),
    ).toBe("<template><p>a</p></template>");
  });

  test("cannot be async", () => {
    expect(() => minify(HTML, { script: async (text) => text })).toThrow(/cannot be async/);
  });
});
