export * from "./core/index.js";
export * from "./pager/index.js";
export * from "./sources/index.js";
