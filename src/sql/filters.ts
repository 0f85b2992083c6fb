import { sql } from "kysely";
import { PagingError } from "../core/error.js";
import { checkLimits } from "../core/query-limits.js";
import type { Filter, Query } from "../core/query.js";
import { likePattern } from "../core/text-pattern.js";
import type { Column, ColumnType } from "./dialects/dialect.js";
import type { Fields } from "./fields.js";
import type { Condition, SqlOptions } from "./options.js";
import type { Schema } from "./schema.js";
import { containing } from "./text-pattern.js";
import { readText, readValue, refuse } from "./values.js";

const OPERATORS = "eq ne gt gte lt lte in notIn isNull notNull contains like has hasAny".split(" ");
const SIGNS: Record<string, string> = { eq: "=", gt: ">", gte: ">=", lt: "<", lte: "<=" };

const parameterOf = ({ field, op }: Filter) => `filter[${field}][${op}]`;

function operatorOf(filter: Filter, { operators = {} }: SqlOptions): string {
  const known = [...Object.keys(operators), ...OPERATORS];
  const name = known.find((one) => one.toLowerCase() === String(filter.op).toLowerCase());
  if (name) return name;
  const message = `There is no filter operator "${filter.op}". Use one of: ${known.join(", ")}.`;
  throw new PagingError("config", message, { parameter: parameterOf(filter) });
}

/** Refuses all that can be refused without asking the database. */
export function checkQuery(query: Query, fields: Fields, options: SqlOptions): void {
  checkLimits(query);
  const { search, sort, filters } = query;
  for (const { field, direction } of sort) {
    fields.find(field, "sort");
    if (!/^(asc|desc)$/i.test(direction)) refuse("sort", 'the direction "asc" or "desc"');
  }
  for (const filter of filters) {
    fields.find(filter.field, parameterOf(filter));
    operatorOf(filter, options);
  }
  if (readText(search, "q") && typeof options.search !== "function" && !fields.searched.length) {
    throw new PagingError("config", "This list cannot be searched. Pass { search } to sqlSource.", {
      parameter: "q",
    });
  }
}

/** Values as the type, less the NULLs, which equal nothing. */
export async function readValues(
  { database, dialect }: Schema,
  values: readonly unknown[],
  type: ColumnType,
  parameter: string,
): Promise<string[]> {
  const texts = values.filter((value) => value !== null).map((value) => readValue(value, type, parameter));
  if (texts.length && !(await dialect.accepts(database, texts, type))) {
    refuse(parameter, `a valid ${type.kind === "other" ? "value for this field" : type.kind}`);
  }
  return texts;
}

async function builtIn(schema: Schema, column: Column, op: string, filter: Filter): Promise<Condition> {
  const { dialect } = schema;
  const { value: field, type } = column;
  const { value } = filter;
  const parameter = parameterOf(filter);

  if (op === "isNull" || op === "notNull") {
    if (/^(false|0)$/i.test(String(value)))
      refuse(parameter, "no value. isNull and notNull are each other's opposite");
    return op === "isNull" ? sql`${field} is null` : sql`${field} is not null`;
  }
  if (op === "contains") return dialect.matches(field, containing(readText(value, parameter)));
  if (op === "like") return dialect.matches(field, likePattern(readText(value, parameter)));

  let values = [value];
  if (/^(in|notIn|hasAny)$/.test(op)) values = value instanceof Set ? [...value] : [value].flat();

  if (op === "has" || op === "hasAny") {
    const texts = await readValues(schema, values, type.element ?? { kind: "text", name: "text" }, parameter);
    return dialect.hasAny(column, texts) ?? refuse(parameter, "a field that holds an array");
  }
  if (type.kind === "array" || type.kind === "json")
    refuse(parameter, "a field with a single value. Try has or hasAny");

  const texts = await readValues(schema, values, type, parameter);
  let condition: Condition = sql`1 = 0`;
  if (texts.length > 1) condition = dialect.oneOf(column, texts);
  else if (texts.length)
    condition = sql`${field} ${sql.raw(SIGNS[op] ?? "=")} ${dialect.bind(texts[0]!, type)}`;
  return op === "ne" || op === "notIn" ? sql`${field} is null or not (${condition})` : condition;
}

/** The search and filters of a query that has passed `checkQuery`. */
export async function conditionsOf(
  { search, filters }: Query,
  schema: Schema,
  fields: Fields,
  options: SqlOptions,
): Promise<Condition[]> {
  const conditions: Condition[] = [];
  for (const filter of filters) {
    const column = await schema.column(fields.find(filter.field, parameterOf(filter)));
    const op = operatorOf(filter, options);
    const own = options.operators?.[op];
    conditions.push(
      own ? fields.rewrite(own(column.value, filter.value)) : await builtIn(schema, column, op, filter),
    );
  }
  if (!search) return conditions;
  if (typeof options.search === "function") return [...conditions, fields.rewrite(options.search(search))];
  const matches: Condition[] = [];
  for (const node of fields.searched) {
    matches.push(schema.dialect.matches((await schema.column(node)).value, containing(search)));
  }
  return [...conditions, sql`${sql.join(matches, sql` or `)}`];
}
