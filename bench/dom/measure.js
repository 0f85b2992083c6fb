// Measures one library in a process of its own, and prints the figures as JSON.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { median } from "../report.js";
import { now, time } from "./clock.js";
import { libraries } from "./libraries.js";

const SELECTORS = ["a[href]", "div p", "ul > li a", ".content, #main", "li:nth-child(2n+1)", "h1, h2, h3"];
/** Every fourth page is kept in memory for the measurements after parsing. */
const KEPT = 4;

const [name, only] = process.argv.slice(2);
const { module, adapt, passes = 7 } = libraries[name];

const typical = (work) => median(Array.from({ length: passes }, () => time(work)));

function heapUsed() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

function changeClasses(elements) {
  let found = 0;
  for (const { classList } of elements) {
    classList.add("seen");
    classList.toggle("open");
    if (classList.contains("seen")) found++;
    classList.remove("seen");
    classList.toggle("open");
  }
  if (found !== elements.length) throw new Error(`${name} lost a class.`);
}

function measure({ parse, serialise, select }) {
  const folder = join(import.meta.dirname, "../node_modules/htmlparser-benchmark/files");
  const pages = readdirSync(folder).map((file) => readFileSync(join(folder, file), "utf8"));
  const parseAll = () => pages.forEach((html) => parse(html));
  const figures = { first: time(parseAll) / pages.length, warm: typical(parseAll) / pages.length };

  const before = heapUsed();
  const documents = pages.filter((_, index) => index % KEPT === 0).map((html) => parse(html));
  figures.heap = (heapUsed() - before) / 1024 / documents.length;

  // Counting the bytes makes the engine join a string that it would otherwise leave in pieces.
  const serialiseAll = () => documents.forEach((document) => Buffer.byteLength(serialise(document)));
  figures.serialise = typical(serialiseAll) / documents.length;
  if (!select) return figures;

  const selectAll = () =>
    documents.forEach((document) => SELECTORS.forEach((each) => select(document, each)));
  figures.select = typical(selectAll) / documents.length;
  const elements = documents.flatMap((document) => [...select(document, "div, a")]);
  figures.classList = (typical(() => changeClasses(elements)) * 1e6) / elements.length / 5;
  return figures;
}

const start = now();
const imported = await import(module);
const importTime = now() - start;
console.log(JSON.stringify(only === "import" ? importTime : measure(adapt(imported))));
