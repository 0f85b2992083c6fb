// How the time to parse and serialise grows with markup that makes other parsers quadratic.
import { parseHTML } from "../../dist/dom/index.js";
import { brief, median, table } from "../report.js";
import { time } from "./clock.js";

const SIZES = [10_000, 100_000];
const each = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join("");

const SHAPES = {
  Siblings: (count) => "<li>x".repeat(count),
  Attributes: (count) => `<p ${each(count, (index) => `a${index}=1 `)}>`,
  "Unclosed blocks": (count) => "<div>".repeat(count),
  "Unclosed formatting tags": (count) => "<b>".repeat(count),
  "The same, all different": (count) => each(count, (index) => `<b id=${index}>`),
  "The same, reopened in paragraphs": (count) => each(count, (index) => `<p><b id=${index}>x`),
  "Stray end tags, deep down": (count) => "<span>".repeat(count) + "</i>".repeat(count),
};

export function growth() {
  const rows = Object.entries(SHAPES).map(([title, write]) => {
    const [small, large] = SIZES.map(write).map((html) =>
      median(Array.from({ length: 3 }, () => time(() => String(parseHTML(html))))),
    );
    return [title, brief(small), brief(large), `${(large / small).toFixed(1)}x`];
  });
  return table(["", ...SIZES.map((size) => `${brief(size)} (ms)`), "Growth"], rows);
}
