// npm run bench -- size: gzipped bundles, without React, beside the libraries that they replace.
import { BUDGETS, weigh } from "../../scripts/size-bundles.js";
import { table } from "../report.js";

const QUERY = 'export { QueryClient, QueryClientProvider, useInfiniteQuery } from "@tanstack/react-query";';
const VIRTUAL = `${QUERY} export { useVirtualizer } from "@tanstack/react-virtual";`;
const withTable = (names) => `${VIRTUAL} export { ${names} } from "@tanstack/react-table";`;
const TABLE_CORE = "flexRender, tableFeatures, useTable";

const PEERS = {
  pager: { "query-core": 'export { InfiniteQueryObserver, QueryClient } from "@tanstack/query-core";' },
  list: {
    "react-query with react-virtual": VIRTUAL,
    "react-query with Virtuoso": `${QUERY} export { Virtuoso } from "react-virtuoso";`,
    "react-query with virtua": `${QUERY} export { VList } from "virtua";`,
  },
  table: {
    "react-query, react-virtual and react-table's core, with no UI": withTable(TABLE_CORE),
    "The same with sorting, filtering and selection": withTable(
      `${TABLE_CORE}, columnFilteringFeature, rowSelectionFeature, rowSortingFeature`,
    ),
    "AG Grid's infinite model and theme":
      'export { createGrid, InfiniteRowModelModule, ModuleRegistry, themeQuartz } from "ag-grid-community";',
  },
};

const rows = [];
for (const [name, { title, code, target }] of Object.entries(BUDGETS)) {
  const { kB } = await weigh(code);
  rows.push([`**${title}**`, kB.toFixed(1), "", `${target} kB ${kB <= target ? "met" : "MISSED"}`]);
  for (const [peer, peerCode] of Object.entries(PEERS[name])) {
    const theirs = (await weigh(peerCode, import.meta.dirname)).kB;
    rows.push([peer, theirs.toFixed(1), `${(kB / theirs).toFixed(2)}x`, ""]);
  }
}
console.log(table(["", "Gzipped kB", "Ours over theirs", "Target"], rows));
