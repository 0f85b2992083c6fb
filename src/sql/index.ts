export type { SortPlan } from "./explain.js";
export type { SqlOperator, SqlOptions } from "./options.js";
export { sqlSource, type SqlSource } from "./sql-source.js";
