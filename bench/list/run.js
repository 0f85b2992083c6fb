// npm run bench -- list [sections] [--full] [--only library,…] [--runs n]: the list beside its peers.
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { brief, median, table } from "../report.js";
import { bundle, inPage, launch } from "./browser.js";
import { sections } from "./sections.js";

const OURS = ["unspool-react", "unspool-vue", "unspool-element"];
const PEERS = ["virtuoso", "tanstack", "virtua", "react-window", "lit", "ag-grid", "plain-div"];
/** A run this slow, such as a peer that mounts 100M rows, is not repeated. In milliseconds. */
const SLOW = 15_000;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { full: { type: "boolean" }, only: { type: "string" }, runs: { type: "string" } },
});

function choose(kind, wanted, known) {
  const unknown = wanted?.find((name) => !known.includes(name));
  if (unknown === undefined) return wanted?.length ? wanted : known;
  console.error(`There is no ${kind} "${unknown}". Choose from: ${known.join(", ")}.`);
  process.exit(2);
}

const chosen = choose("section", positionals, Object.keys(sections));
const libraries = choose("library", values.only?.split(","), [...OURS, ...PEERS]);
const ours = OURS.filter((library) => libraries.includes(library));
if (values.runs && !/^[1-9]\d*$/.test(values.runs)) {
  console.error(`--runs needs a whole number above 0, but was given "${values.runs}".`);
  process.exit(2);
}

/** The runs of a section, in order. Libraries and cases take turns, so that noise falls on all alike. */
function plan(cases) {
  const turns = Object.entries(cases).flatMap(
    ([name, { peers = [], others = [], extras = [], runs = 1 }]) => {
      const times = Number(values.runs ?? (values.full ? runs + 2 : runs));
      const main = [...OURS, ...peers, ...(values.full ? [...others, ...extras] : [])];
      return Array.from({ length: times }, (_, round) =>
        [...main, ...(round || values.full ? [] : others)].map((library) => ({ name, library, round })),
      ).flat();
    },
  );
  return turns.filter(({ library }) => libraries.includes(library)).sort((a, b) => a.round - b.round);
}

const bundles = {};
const browser = await launch();

/** Returns `of(case, field, library)`, the median of the runs. It is NaN if one failed. */
async function runSection(section, { cases }) {
  const results = [];
  const runsOf = (name, library) => results.filter((run) => run.name === name && run.library === library);
  const turns = plan(cases);
  for (const [done, { name, library }] of turns.entries()) {
    if (runsOf(name, library).some((run) => run.isLast)) continue;
    console.error(`${section} ${done + 1}/${turns.length}: ${name}, ${library}`);
    const { measure, settings } = cases[name];
    const started = performance.now();
    bundles[library] ??= await bundle(library);
    const figures = await inPage(browser, bundles[library], (page) => measure(page, settings)).catch(
      (error) => {
        console.error(`  failed: ${error.message.split("\n")[0]}`);
        if (OURS.includes(library)) process.exitCode = 1;
      },
    );
    const isSlow = performance.now() - started > SLOW && !OURS.includes(library) && library !== "virtuoso";
    results.push({ name, library, figures, isLast: !figures || isSlow });
  }
  return (name, field, library) => {
    const runs = runsOf(name, library);
    if (runs.length === 0) return undefined;
    return runs.every((run) => run.figures) ? median(runs.map((run) => run.figures[field])) : NaN;
  };
}

function show(value) {
  if (value === undefined) return "";
  if (Number.isNaN(value)) return "failed";
  if (value === Infinity) return "no rows in view";
  return Number.isInteger(value) ? value.toLocaleString("en") : brief(value);
}

function figuresTable(cases, of) {
  const hasOne = Object.keys(cases).length === 1;
  const columns = Object.entries(cases).flatMap(([name, { fields }]) =>
    Object.entries(fields).map(([field, label]) => ({
      name,
      field,
      label: hasOne ? label : `${name}: ${label}`,
    })),
  );
  const rows = libraries.map((library) => [
    library,
    ...columns.map(({ name, field }) => show(of(name, field, library))),
  ]);
  return table(
    ["", ...columns.map(({ label }) => label)],
    rows.filter((row) => row.slice(1).some(Boolean)),
  );
}

function verdict({ value, limit }, of, library) {
  const figure = value((name, field, other = library) => of(name, field, other));
  const most = typeof limit === "function" ? limit(library) : limit;
  if (Number.isNaN(figure)) return "no figure";
  return `${+figure.toFixed(2)} ≤ ${most}: ${figure <= most ? "met" : "MISSED"}`;
}

const verdicts = [];
try {
  console.log(
    `Chromium ${browser.version()}, Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}\n`,
  );
  for (const name of chosen) {
    const { title, cases, targets } = sections[name];
    const of = await runSection(name, sections[name]);
    console.log(`\n### ${title}\n\n${figuresTable(cases, of)}\n`);
    verdicts.push(
      ...targets.map((target) => [target.title, ...ours.map((library) => verdict(target, of, library))]),
    );
  }
} finally {
  await browser.close();
}
console.log(`### Targets\n\n${table(["", ...ours], verdicts)}`);
