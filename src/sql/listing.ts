import { sql } from "kysely";
import type { Query } from "../core/query.js";
import { select } from "./base-query.js";
import { orderTag } from "./cursor.js";
import type { Column } from "./dialects/dialect.js";
import type { Fields } from "./fields.js";
import { conditionsOf } from "./filters.js";
import { Keyset, type Term } from "./keyset.js";
import type { SqlOptions } from "./options.js";
import { Scan } from "./scan.js";
import type { Schema } from "./schema.js";
import { refuse } from "./values.js";

/** One query, ready to be read. */
export interface Listing {
  readonly schema: Schema;
  readonly key: Column;
  readonly forwards: Scan;
  readonly backwards: Scan;
  /** The same rows in the order of their keys. */
  readonly byKey: Scan;
  /** Equal for listings of the same rows. */
  readonly rowsName: string;
  /** Equal for listings of the same rows in the same order. */
  readonly placesName: string;
  /** Equal for listings that can read each other's cursors. */
  readonly orderTag: string;
}

/** The query's sort, else the base query's, and then the key in the last direction, as `fromArray` has it. */
async function termsOf({ sort }: Query, schema: Schema, fields: Fields, key: Column): Promise<Term[]> {
  const asked = sort.map(({ field, direction }) => {
    const descending = direction.toLowerCase() === "desc";
    return { node: fields.find(field, "sort"), descending, nullsFirst: !descending };
  });
  const nameOf = ({ value }: Column) => schema.nameOf(schema.database.compile(select(value)));
  const terms = new Map<string, Term>();
  let descending = false;
  for (const { node, ...order } of asked.length ? asked : schema.shape.sort) {
    const column = await schema.column(node);
    if (asked.length && column.type.unordered)
      refuse("sort", "fields that have an order, which JSON has not");
    const name = nameOf(column);
    descending = order.descending;
    if (name === nameOf(key)) break;
    if (!terms.has(name)) terms.set(name, { column, ...order });
  }
  return [...terms.values(), { column: key, descending, nullsFirst: !descending }];
}

export async function listingOf(
  query: Query,
  schema: Schema,
  fields: Fields,
  options: SqlOptions,
): Promise<Listing> {
  const { database, dialect } = schema;
  const key = { ...(await schema.column(fields.key)), nullable: false };
  const conditions = await conditionsOf(query, schema, fields, options);
  const keyset = new Keyset(await termsOf(query, schema, fields, key), dialect);
  const scan = (order: Keyset) => new Scan(schema, conditions, order);
  const forwards = scan(keyset);
  const orderBy = keyset.orderBy({ where: [], level: -1 });
  const order = database.compile(select(sql.join(keyset.orderBy()))).sql;
  return {
    schema,
    key,
    forwards,
    backwards: scan(keyset.reversed()),
    byKey: scan(new Keyset([{ column: key, descending: false, nullsFirst: true }], dialect)),
    rowsName: schema.nameOf(database.compile(forwards.statement())),
    orderTag: orderTag(order),
    placesName: schema.nameOf(database.compile(forwards.statement({ orderBy }))),
  };
}
