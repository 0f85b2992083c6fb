export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** A Markdown table. */
export const table = (head, rows) =>
  [head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");

/** About three significant digits. */
export const brief = (n) => (n >= 100 ? Math.round(n).toLocaleString("en") : n.toPrecision(3));
