import { createGrid, InfiniteRowModelModule, ModuleRegistry, themeQuartz } from "ag-grid-community";
import { domNode, ESTIMATE, itemOf, rowView } from "../page/items.js";

ModuleRegistry.registerModules([InfiniteRowModelModule]);

/** The infinite row model takes one height for all rows, so this adapter has an easier job. */
export const hasFixedHeight = true;

export function mount(container, { count, heavy, latency }) {
  const cellRenderer = ({ data }) => (data ? rowView(domNode, { ...data, height: ESTIMATE }, heavy) : "");
  createGrid(container, {
    theme: themeQuartz.withParams({
      cellHorizontalPadding: 0,
      rowBorder: false,
      wrapperBorder: false,
      headerRowBorder: false,
      borderWidth: 0,
    }),
    columnDefs: [{ flex: 1, cellRenderer }],
    headerHeight: 0,
    rowHeight: ESTIMATE,
    // The buffer is also how far ahead it loads, so a slow source gets its default.
    rowBuffer: latency ? 10 : 3,
    animateRows: false,
    getRowId: ({ data }) => String(data.id),
    rowModelType: "infinite",
    infiniteInitialRowCount: count,
    maxBlocksInCache: 10,
    datasource: {
      getRows({ startRow, endRow, successCallback }) {
        const length = Math.min(endRow, count) - startRow;
        const answer = () =>
          successCallback(
            Array.from({ length }, (_, at) => itemOf(startRow + at)),
            count,
          );
        if (latency) setTimeout(answer, latency);
        else answer();
      },
    },
  });
  return { scroller: container.querySelector(".ag-grid-viewport") };
}
