import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { bin, root } from "../../scripts/install.js";

const BLOCK = /^( *)```(ts|tsx|typescript)\b.*\n([^]*?)^\1```/gm;

/** Each TypeScript block as a module, padded so that an error's line number is that of the page. */
function examplesIn(page, text) {
  return [...text.matchAll(BLOCK)].map(({ 2: language, 3: code, index }) => {
    const line = text.slice(0, index).split("\n").length;
    return {
      name: `${page}-${line}.${language === "tsx" ? "tsx" : "ts"}`,
      code: `${"\n".repeat(line)}${code}export {};\n`,
    };
  });
}

test("every TypeScript example in the manual type-checks", () => {
  const pages = ["README.md", ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`)];
  const examples = pages
    .filter((page) => page.endsWith(".md"))
    .flatMap((page) => examplesIn(page, readFileSync(join(root, page), "utf8")));
  expect(examples.length).toBeGreaterThan(20);
  const wrong = examplesIn("wrong.md", '\n```ts\nimport { fromUrl } from "unspool";\nfromUrl(1);\n```\n');

  // Inside the checkout, so that the examples find its packages.
  mkdirSync(join(root, ".cache"), { recursive: true });
  const folder = mkdtempSync(join(root, ".cache/examples-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const { name, code } of [...examples, ...wrong]) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), code);
  }
  // As a bundler's own types do.
  writeFileSync(join(folder, "styles.d.ts"), 'declare module "*.css";');
  const config = {
    extends: join(root, "test/types/tsconfig.json"),
    compilerOptions: { types: ["node", "vue"], declaration: false, module: "preserve" },
    include: ["."],
  };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(config));

  const { stdout } = spawnSync(process.execPath, [bin("typescript", "tsc")], {
    cwd: folder,
    encoding: "utf8",
  });
  const errors = stdout
    .replace(/\.md-\d+\.tsx?/g, ".md")
    .trim()
    .split("\n");
  // The one wrong example shows that the check can fail.
  expect(errors).toEqual([expect.stringMatching(/^wrong\.md\(4,9\): error/)]);
});
