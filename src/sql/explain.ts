import {
  AndNode,
  BinaryOperationNode,
  OperatorNode,
  ParensNode,
  ValueNode,
  sql,
  type OperationNode,
} from "kysely";
import type { Query } from "../core/query.js";
import { select } from "./base-query.js";
import type { Column } from "./dialects/dialect.js";
import type { Fields } from "./fields.js";
import type { Listing } from "./listing.js";

export interface SortPlan {
  /** An index gives the rows in order, so a page costs the same at any depth. */
  readonly indexed: boolean;
  /** The index that serves this sort. Absent where none can, as for a sort across two tables. */
  readonly createIndex?: string;
  /** The database's plan. */
  readonly plan: string;
}

/** What a `where` holds equal to one value. */
function fixedBy(node?: OperationNode): OperationNode[] {
  if (!node) return [];
  if (ParensNode.is(node)) return fixedBy(node.node);
  if (AndNode.is(node)) return [...fixedBy(node.left), ...fixedBy(node.right)];
  if (!BinaryOperationNode.is(node) || !OperatorNode.is(node.operator)) return [];
  return node.operator.operator === "=" && ValueNode.is(node.rightOperand) ? [node.leftOperand] : [];
}

async function indexFor({ schema, key, forwards }: Listing, query: Query, fields: Fields) {
  const { database, shape } = schema;
  const table = key.origin?.table;
  if (!table) return undefined;
  const write = (value: Column["value"]) => database.compile(select(value));
  const textOf = (value: Column["value"]) => write(value).sql.slice("select ".length);
  const belongs = ({ origin, value }: Column) =>
    origin ? origin.table === table : shape.tables.length === 1 && !write(value).parameters.length;

  const { terms } = forwards.keyset;
  if (!terms.every(({ column }) => belongs(column))) return undefined;
  const filtered = query.filters
    .filter(({ op }) => /^eq$/i.test(op))
    .map(({ field }) => fields.find(field, field));
  const fixed = await Promise.all([...fixedBy(shape.node.where?.where), ...filtered].map(schema.column));

  const parts = new Map<string, string>();
  const leading = fixed.filter(belongs).map((column) => ({ column, descending: terms[0]!.descending }));
  for (const { column, descending } of [...leading, ...terms]) {
    const text = textOf(column.value).replaceAll(`${textOf(sql.id(table.alias))}.`, "");
    // An index is read in either direction, so only a change of direction is written.
    if (!parts.has(text)) parts.set(text, descending === terms[0]!.descending ? text : `${text} DESC`);
  }
  const words = [table.name, ...parts.values()].join(" ").match(/[\p{L}\d]+/gu) ?? [];
  const name = textOf(sql.id(words.join("_").toLowerCase()));
  const on = textOf(table.schema ? sql.id(table.schema, table.name) : sql.id(table.name));
  return `CREATE INDEX ${name} ON ${on} (${[...parts.values()].join(", ")})`;
}

export async function explainSort(listing: Listing, query: Query, fields: Fields): Promise<SortPlan> {
  const { text, sorts } = await listing.forwards.plan();
  return { indexed: !sorts, createIndex: await indexFor(listing, query, fields), plan: text };
}
