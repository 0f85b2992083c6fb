import * as ag from "ag-grid-community";

// Only weighed. These are the modules for what Unspool's table always has.
ag.ModuleRegistry.registerModules([
  ag.TextFilterModule,
  ag.NumberFilterModule,
  ag.DateFilterModule,
  ag.CustomFilterModule,
  ag.TextEditorModule,
  ag.LargeTextEditorModule,
  ag.NumberEditorModule,
  ag.SelectEditorModule,
  ag.CheckboxEditorModule,
  ag.DateEditorModule,
  ag.CustomEditorModule,
  ag.RowSelectionModule,
  ag.PaginationModule,
  ag.CsvExportModule,
  ag.ColumnApiModule,
  ag.LocaleModule,
]);

export { mount } from "./ag-grid.js";
