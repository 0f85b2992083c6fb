export type { CellContext, Choice, Column, EditorContext, FilterContext } from "./column.js";
export type { ColumnLayout } from "./layout.js";
export type { TableMessages } from "./messages.js";
export type { CellChange, ExportOptions, MenuItem, TableHandle, TableSlots } from "./options.js";
export { es } from "./spanish.js";
