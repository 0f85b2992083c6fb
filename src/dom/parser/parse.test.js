import { parse, parseFragment } from "parse5";
import { parseHTML } from "unspool/dom";
import { describe, expect, test } from "vitest";
import { seeded } from "../../../test/support/random.js";
import { doctypeLine, label, NAMESPACES, outline } from "../testing/outline.js";
import { soup } from "../testing/soup.js";

function theirLines(parent, indent = "| ") {
  return parent.childNodes.flatMap((node) => {
    if (node.nodeName === "#text") return `${indent}"${node.value}"`;
    if (node.nodeName === "#comment") return `${indent}<!-- ${node.data} -->`;
    if (node.nodeName === "#documentType") return indent + doctypeLine(node);
    const values = new Map(node.attrs.map(({ namespace, name, value }) => [label(namespace, name), value]));
    return [
      `${indent}<${label(node.namespaceURI, node.tagName)}>`,
      ...[...values.keys()].sort().map((name) => `${indent}  ${name}="${values.get(name)}"`),
      ...(node.content ? [`${indent}  content`, ...theirLines(node.content, `${indent}    `)] : []),
      ...theirLines(node, `${indent}  `),
    ];
  });
}

// Far beyond these seeds, parse5 departs from the standard in ways that the probes put to Chromium.
const SEEDS = 1000;

describe("seeded tag soup", () => {
  test("gives parse5's tree", () => {
    for (let seed = 1; seed <= SEEDS; seed++) {
      const html = soup(seeded(seed));
      const scripting = seed % 2 === 0;
      const theirs = theirLines(parse(html, { scriptingEnabled: scripting })).join("\n");
      expect(outline(parseHTML(html, { scripting })), JSON.stringify(html)).toBe(theirs);
    }
  });

  test("gives parse5's tree as the content of an element", () => {
    const document = parseHTML("<!doctype html>");
    for (let seed = 1; seed <= SEEDS; seed++) {
      const random = seeded(seed);
      const tagName = random.pick(["div", "body", "tr", "table", "td", "template", "title", "html"]);
      const html = soup(random);
      const context = { nodeName: tagName, tagName, namespaceURI: NAMESPACES.html, attrs: [] };
      const theirs = theirLines(parseFragment(context, html, { scriptingEnabled: false })).join("\n");
      const element = Object.assign(document.createElement(tagName), { innerHTML: html });
      expect(outline(element.content ?? element), JSON.stringify([tagName, html])).toBe(theirs);
    }
  });

  // A parsed page is written by copying runs of its source, and a copy of it node by node.
  test.each([{}, { decodeEntities: false }, { keepAttributeCase: true }, { whitespace: "collapse" }])(
    "serialises as a copy of it does, with the options %j",
    (options) => {
      for (let seed = 1; seed <= SEEDS / 3; seed++) {
        const html = soup(seeded(seed));
        const document = parseHTML(html, options);
        expect(String(document), JSON.stringify(html)).toBe(String(document.cloneNode(true)));
      }
    },
  );
});
