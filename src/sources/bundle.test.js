import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { expect, test } from "vitest";

/** The files of this folder that leave code in an application that imports these names. */
async function filesBundled(names) {
  const { metafile } = await build({
    stdin: {
      contents: `export { ${names} } from "../index.ts";`,
      resolveDir: fileURLToPath(new URL(".", import.meta.url)),
    },
    bundle: true,
    format: "esm",
    write: false,
    metafile: true,
  });
  return Object.entries(Object.values(metafile.outputs)[0].inputs)
    .filter(([path, { bytesInOutput }]) => bytesInOutput && path.includes("sources/"))
    .map(([path]) => path.split("sources/")[1]);
}

test("byCursor and createPager bring in no HTTP, cache or retry code", async () => {
  expect((await filesBundled("byCursor, createPager")).sort()).toEqual(["by-cursor.ts", "callback.ts"]);
});

test("only fromUrl brings in the rules that recognise an API", async () => {
  const rules = "http/recognize/recognize.ts";
  expect(await filesBundled("fromUrl")).toContain(rules);
  expect(await filesBundled("fromGraphQL, fromHtml")).not.toContain(rules);
});
