import { createGrid, InfiniteRowModelModule, ModuleRegistry } from "ag-grid-community";
import { BLOCK, COUNT, FIELDS, itemsAt, ROW_HEIGHT } from "../data.js";

// Only the module that it needs. Its numbers go unformatted, while Unspool's pass through Intl.
ModuleRegistry.registerModules([InfiniteRowModelModule]);

export function mount(container) {
  createGrid(container, {
    columnDefs: FIELDS.map((field) => ({ field, flex: 1 })),
    rowHeight: ROW_HEIGHT,
    headerHeight: ROW_HEIGHT,
    animateRows: false,
    suppressColumnVirtualisation: true,
    getRowId: ({ data }) => String(data.id),
    rowModelType: "infinite",
    infiniteInitialRowCount: COUNT,
    cacheBlockSize: BLOCK,
    maxBlocksInCache: 10,
    datasource: {
      getRows: ({ startRow, endRow, successCallback }) =>
        successCallback(itemsAt(startRow, endRow - startRow), COUNT),
    },
  });
  return ".ag-grid-viewport";
}
