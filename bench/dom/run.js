// npm run bench -- dom [libraries]: the server DOM beside its peers, on htmlparser-benchmark's 258 pages.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { brief, median, table } from "../report.js";
import { growth } from "./growth.js";
import { libraries } from "./libraries.js";

const IMPORTS = 7;

/** Each figure's key and title, the peer that it is held against, and the least ratio that meets the target. */
const FIGURES = [
  ["warm", "Parse, warm (ms a page)", "node-html-parser", 1.5],
  ["first", "Parse, first pass (ms a page)", "node-html-parser"],
  ["serialise", "Serialise (ms a page)", "node-html-parser", 1],
  ["select", "Six selectors (ms a page)", "node-html-parser", 1],
  ["heap", "Heap (KB a page)", "node-html-parser", 1],
  ["import", "Import (ms)", "node-html-parser", 1],
  ["classList", "classList (ns a call)", "linkedom", 1],
];

function measure(...args) {
  const command = ["--expose-gc", join(import.meta.dirname, "measure.js"), ...args];
  return JSON.parse(execFileSync(process.execPath, command, { encoding: "utf8" }));
}

const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !libraries[name]);
if (unknown) {
  console.error(`There is no library "${unknown}". Choose from: ${Object.keys(libraries).join(", ")}.`);
  process.exit(2);
}
const names = chosen.length > 0 ? [...new Set(["unspool", ...chosen])] : Object.keys(libraries);
const results = {};
for (const name of names) {
  console.error(`Measuring ${name}…`);
  results[name] = measure(name);
  results[name].import = median(Array.from({ length: IMPORTS }, () => measure(name, "import")));
}

function verdict(key, peer, target) {
  if (!results[peer]) return "";
  const ratio = results[peer][key] / results.unspool[key];
  const outcome = target === undefined ? "" : `, target ${target}x ${ratio >= target ? "met" : "MISSED"}`;
  return `${ratio.toFixed(2)}x ${peer}${outcome}`;
}

const rows = FIGURES.map(([key, title, peer, target]) => [
  title,
  ...names.map((name) => (key in results[name] ? brief(results[name][key]) : "n/a")),
  verdict(key, peer, target),
]);
console.log(table(["", ...names, "Peer's figure over ours"], rows));
console.log(`\n${growth()}`);
