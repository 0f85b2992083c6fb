// Fails if the built package is past a size budget, or if a bundle holds a part that it does not import.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { root } from "./install.js";
import { BUDGETS, weigh } from "./size-bundles.js";

/** The files of each optional part. */
const PARTS = {
  router: /\/router\//,
  table: /\/table[/.]/,
  Spanish: /\/spanish\./,
  "API recognition": /\/recognize\/recognize\./,
};

/** Imports, each with the parts that it must bring. It may bring no other. */
const IMPORTS = [
  ["unspool", "createPager, byCursor, byOffset, byPage, fromArray, fromGraphQL, withCache, withRetry", []],
  ["unspool", "fromUrl", ["API recognition"]],
  ["unspool/viewport", "createViewport", []],
  ["unspool/viewport", "es", ["Spanish"]],
  ["unspool/react", "List, usePager, useViewport, Pagination, SearchBox", []],
  ["unspool/vue", "List, usePager, useViewport, Pagination, SearchBox", []],
  ["unspool/table", "es", ["table", "Spanish"]],
  ["unspool/react/router", "*", ["router"]],
  // It defines every element, and their `src` attribute takes any API.
  ["unspool/elements", "defineElements", ["table", "API recognition"]],
];

function fail(message) {
  console.error(message);
  process.exitCode = 1;
}

if (!existsSync(join(root, "dist/index.js"))) {
  console.error('There is no build to weigh. Run "npm run build" first.');
  process.exit(2);
}

for (const { title, code, budget, target } of Object.values(BUDGETS)) {
  const { kB } = await weigh(code);
  const aim = `target ${target} kB ${kB <= target ? "met" : "missed"}`;
  console.log(`${title}: ${kB.toFixed(2)} kB gzipped (budget ${budget} kB, ${aim})`);
  if (kB > budget) fail(`"${title}" is ${Math.ceil((kB - budget) * 1000)} bytes past its budget.`);
}

for (const [entry, names, expected] of IMPORTS) {
  const { files } = await weigh(`export ${names === "*" ? names : `{ ${names} }`} from "${entry}";`);
  for (const [part, pattern] of Object.entries(PARTS)) {
    const found = files.find((file) => pattern.test(file));
    if (found && !expected.includes(part))
      fail(`Importing ${names} from ${entry} also bundles ${found} (${part}).`);
    if (!found && expected.includes(part))
      fail(`No file of ${names} from ${entry} matches ${pattern} (${part}).`);
  }
}
if (!process.exitCode) console.log("No bundle holds a part that it does not import.");
