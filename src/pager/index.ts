export type { Edge, Row, Rows, RowsState, ShowOptions, Splice } from "./rows.js";
