// Runs html5lib's tree-construction cases: each has markup, and the tree that it must give.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseHTML } from "../../dist/dom/index.js";
import { NAMESPACES, outline } from "../../src/dom/testing/outline.js";

function readCases(text) {
  return text
    .split(/^#data\n/m)
    .slice(1)
    .map((block) => {
      const [head, tree] = `\n${block}`.split("\n#document\n");
      return {
        html: head.slice(1, Math.max(1, head.indexOf("\n#errors"))),
        context: /\n#document-fragment\n(.*)/.exec(head)?.[1],
        // A case that names neither must give its tree both ways.
        scripting: [true, false].filter((on) => !head.includes(on ? "\n#script-off" : "\n#script-on")),
        tree: tree.replace(/\n+$/, ""),
      };
    });
}

function parse({ html, context }, scripting) {
  if (!context) return parseHTML(html, { scripting });
  const [name, prefix = "html"] = context.split(" ").reverse();
  const element = parseHTML("<!doctype html>", { scripting }).createElementNS(NAMESPACES[prefix], name);
  element.innerHTML = html;
  return element.content ?? element;
}

export function run(folder) {
  const result = { passed: 0, failed: 0 };
  for (const file of readdirSync(folder).filter((name) => name.endsWith(".dat"))) {
    for (const [index, each] of readCases(readFileSync(join(folder, file), "utf8")).entries()) {
      const wrong = each.scripting.map((on) => outline(parse(each, on))).find((tree) => tree !== each.tree);
      result[wrong === undefined ? "passed" : "failed"]++;
      if (wrong !== undefined)
        console.error(`${file} case ${index + 1}: ${each.html}\nExpected:\n${each.tree}\nGot:\n${wrong}\n`);
    }
  }
  return result;
}
