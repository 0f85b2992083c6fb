import { sql, type SelectQueryBuilder } from "kysely";
import { PagingError } from "../core/error.js";
import { fingerprint } from "../core/fingerprint.js";
import { toQuery, type Query } from "../core/query.js";
import type { Source } from "../core/source.js";
import { databaseOf, type Builder } from "./base-query.js";
import { forgetCheckpoints } from "./checkpoints.js";
import { writeCursor } from "./cursor.js";
import { detectDialect } from "./dialects/detect.js";
import { explainSort, type SortPlan } from "./explain.js";
import { readFields } from "./fields.js";
import { checkQuery } from "./filters.js";
import { toItems } from "./items.js";
import { listingOf, type Listing } from "./listing.js";
import { Memory, SCHEMA_LIFETIME } from "./memory.js";
import type { Condition, SqlOptions } from "./options.js";
import { outputOf } from "./query-shape.js";
import { readPage } from "./read-page.js";
import { readSchema, type Schema } from "./schema.js";
import { readSelection, selectionCondition } from "./selection.js";
import { totalOf, type Total } from "./totals.js";
import { refuse } from "./values.js";

const MAX_SIZE = 100_000;
const KEPT_LISTINGS = 32;

export interface SqlSource<T> extends Source<T> {
  /**
   * A condition for exactly the rows of a `Selection`, which is checked here and so may come straight from
   * a client. It never matches a row outside the base query.
   *
   * @param column The key's column in the statement that takes the condition, if it has another name there.
   */
  selected(selection: unknown, column?: string): Promise<Condition>;
  /** Whether an index serves this query's sort, and the one that would. */
  explain(query?: Partial<Query>): Promise<SortPlan>;
}

function checkOptions(query: unknown, { total = "exact", totalWait = 0 }: SqlOptions): void {
  let problem: string | undefined;
  if (!Object(query).isSelectQueryBuilder)
    problem = "a Kysely select query, before execute() is called on it";
  else if (!/^(exact|estimated|none)$/.test(total))
    problem = '{ total } to be "exact", "estimated" or "none"';
  else if (!(totalWait >= 0)) problem = "{ totalWait } to be a number of milliseconds";
  if (problem) throw new PagingError("config", `sqlSource needs ${problem}.`);
}

/**
 * Pages a Kysely query by keyset, on SQLite or PostgreSQL. The query's own `where` always applies, and its
 * `order by` is the order when a request has no sort. Cheap enough to call for each request.
 */
export function sqlSource<DB, Tables extends keyof DB, T>(
  query: SelectQueryBuilder<DB, Tables, T>,
  options: SqlOptions = {},
): SqlSource<T> {
  checkOptions(query, options);
  const builder = query as unknown as Builder;
  const database = databaseOf(builder);
  const dialect = detectDialect(database);
  const fields = readFields(builder, options);
  const keyName = (options.key ?? "id").split(".").at(-1)!;
  const keyNames = [outputOf(fields.shape.node, fields.key)?.name ?? keyName, keyName];
  const schemas = new Memory<Promise<Schema>>(1, SCHEMA_LIFETIME);
  const listings = new Memory<Promise<Listing>>(KEPT_LISTINGS, SCHEMA_LIFETIME);

  function open(query: Query): Promise<Listing> {
    checkQuery(query, fields, options);
    const create = async () => {
      const schema = await schemas.get("", () => readSchema(database, dialect, fields.shape, options.scope));
      return listingOf(query, schema, fields, options);
    };
    // The application's own conditions may differ from call to call, as one that reads the clock does.
    const own =
      (options.operators && query.filters.length) || (query.search && typeof options.search === "function");
    return own ? create() : listings.get(fingerprint(query), create);
  }

  return {
    can: { end: true, before: true, index: true, around: true },

    async load(request) {
      const { position, size, signal } = request;
      if (!Number.isInteger(size) || size < 1 || size > MAX_SIZE)
        refuse("limit", `a whole number from 1 to ${MAX_SIZE}`);
      signal.throwIfAborted();
      const listing = await open(request.query);
      if (request.fresh) forgetCheckpoints(listing);

      const began = performance.now();
      const { rows, next, previous, ...place } = await readPage(listing, position, size, signal);
      const rowsPerMs = rows.length / Math.max(performance.now() - began, 0.1);
      const items = toItems(rows, listing, keyNames) as T[];

      let { index } = place;
      let total: Total = {};
      if (options.total !== "none") {
        const whole = index === 0 && !next;
        total = whole ? { total: items.length } : await totalOf(listing, request, options, rowsPerMs);
      }
      if (position.kind === "end" && total.total !== undefined && !total.estimated) {
        index ??= Math.max(1, total.total - items.length);
      }
      return {
        items,
        next: next ? writeCursor(listing.orderTag, next) : null,
        previous: previous ? writeCursor(listing.orderTag, previous) : null,
        index,
        ...total,
      };
    },

    async selected(selection, column) {
      const checked = readSelection(selection);
      const listing = await open(checked.query);
      return selectionCondition(listing, checked, sql.ref(column ?? listing.key.origin?.name ?? keyName));
    },

    async explain(partial) {
      const query = toQuery(partial);
      return explainSort(await open(query), query, fields);
    },
  };
}
