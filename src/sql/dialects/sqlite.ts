import { sql, type SelectQueryNode, type SqlBool } from "kysely";
import { expression, narrow, select, type Database } from "../base-query.js";
import { spellOut, writePattern, type PatternSyntax } from "../text-pattern.js";
import { isInteger, isNumber } from "../values.js";
import type { Column, ColumnType, Dialect } from "./dialect.js";
import { dateFormOf, inDateForm } from "./sqlite-dates.js";

/** Above this many values a list travels as one JSON parameter, since a statement has few to spare. */
const MAX_BOUND_LIST = 100;

/** Stands for the type of a table's rowid, the one column in which SQLite allows nothing but integers. */
const ROWID = "integer primary key";

const GLOB: PatternSyntax = {
  any: "*",
  one: "?",
  literal: (character) => ("*?[".includes(character) ? `[${character}]` : character),
};

const KINDS: [RegExp, ColumnType["kind"]][] = [
  [/bool/i, "boolean"],
  [/date|timestamp/i, "date"],
  [/json/i, "json"],
  [/int/i, "integer"],
  [/char|clob|text/i, "text"],
  [/real|floa|doub|num|dec/i, "number"],
];
const kindOf = (name: string) => KINDS.find(([pattern]) => pattern.test(name))?.[1];

function bindNumber(text: string) {
  const number = Number(text.replace("Inf", "Infinity"));
  // Adding 0 reads the digits exactly, and unlike a cast it lends the other side no affinity.
  return isInteger(text) && !Number.isSafeInteger(number) ? sql`(${text} + 0)` : sql`${number}`;
}

const isNumeric = (text: string, { kind }: ColumnType) =>
  kind !== "text" && kind !== "json" && isNumber(text);

const storedText = (text: string, { kind, name }: ColumnType) =>
  kind === "date" ? inDateForm(text, name) : text;

/** Runs for every row of a page, so a value that can only be an integer is spared the functions. */
function markOf({ value, type, nullable }: Column) {
  if (type.name === ROWID && !nullable) return value;
  // quote() keeps every digit and the storage class, but would end a text at its first NUL.
  return sql`case typeof(${value}) when 'text' then json_quote(${value} || '') else quote(${value}) end`;
}

/**
 * Nothing in SQLite tells one database from another: those in memory have no name, and hosted ones share
 * theirs. So the connection is given a name, as a temporary view that never touches the file.
 */
async function connectionId(database: Database): Promise<string | undefined> {
  const read = select(sql`(select sql from sqlite_temp_master where name = 'unspool_connection') as name,
    schema_version as version from pragma_schema_version`);
  type Found = { name: string | null; version: number };
  let [found] = await database.run<Found>(read);
  if (!found?.name) {
    const create = sql`create temp view if not exists unspool_connection as`.toOperationNode();
    // `with` is the one clause that is written before `select`.
    await database.run({ ...select(sql.lit(crypto.randomUUID())), with: create as never });
    [found] = await database.run<Found>(read);
  }
  return found?.name ? `${found.name} ${found.version}` : undefined;
}

export const sqlite: Dialect = {
  nullsLow: true,
  seeksRows: false,

  async identify(database) {
    // Where a temporary view is not allowed, sources merely share no cache.
    const id = await connectionId(database).catch(() => undefined);
    return { id, perSession: false, blocking: true };
  },

  async columnsOf(database, { schema, name }) {
    const table = schema ? sql`${name}, ${schema}` : sql`${name}`;
    // Any primary key but the rowid has an index.
    const isRowid = sql`pk and not exists (select 1 from pragma_index_list(${table}) where origin = 'pk')`;
    const columns = await database.run<{ name: string; type: string; required: unknown; alias: unknown }>(
      select(
        sql`name, type, "notnull" as required, ${isRowid} and upper(type) = 'INTEGER' as alias from pragma_table_xinfo(${table})`,
      ),
    );
    return columns.map(({ name, type, required, alias }) =>
      Number(alias)
        ? { name, type: ROWID, required: true }
        : { name, type, required: Number(required) === 1 },
    );
  },

  async typeOf(database, rows, value, declared = "") {
    const kind = kindOf(declared);
    if (kind && kind !== "date") return { kind, name: declared };
    // An expression has no declared type and a date no fixed form, so one of the values stands in.
    const sample = narrow(rows, {
      also: [sql`${value} as unspoolvalue`],
      where: [sql`${value} is not null`],
      limit: 1,
    });
    const [row] = await database.run<{ type: string; text: string | null }>(
      select(sql`typeof(unspoolvalue) as type, iif(typeof(unspoolvalue) = 'text', substr(unspoolvalue, 1, 40) || '', null) as text
        from ${expression(sample)}`),
    );
    if (!row) return undefined;
    if (kind && row.text !== null) return { kind, name: dateFormOf(row.text) };
    return { kind: kindOf(row.type) ?? "other", name: row.type };
  },

  async plan(database, statement) {
    const explain = { kind: "ExplainNode", options: sql`query plan`.toOperationNode() } as const;
    const steps = await database.run<{ parent: unknown; detail: string }>({
      ...statement,
      explain,
    } as SelectQueryNode);
    const sorts = steps.some(({ parent, detail }) => !Number(parent) && /B-TREE FOR .*ORDER BY/.test(detail));
    return { text: steps.map(({ detail }) => detail).join("\n"), sorts };
  },

  mark: (columns) => sql`'' || ${sql.join(columns.map(markOf), sql` || ',' || `)}`,

  readMark: (mark) =>
    (mark.match(/"[^"\\]*(?:\\.[^"\\]*)*"|[^,]+/g) ?? []).map((value) => (value === "NULL" ? null : value)),

  bindMarked(value) {
    if (value.startsWith('"')) return sql`${JSON.parse(value)}`;
    return /^X'[\dA-F]*'$/.test(value) ? sql.raw(value) : bindNumber(value);
  },

  greatest: (value) => sql`max(${value})`,

  bind: (text, type) => (isNumeric(text, type) ? bindNumber(text) : sql`${storedText(text, type)}`),

  accepts: async () => true,

  oneOf({ value, type }, texts) {
    if (texts.length <= MAX_BOUND_LIST) {
      return sql<SqlBool>`${value} in (${sql.join(texts.map((text) => sqlite.bind(text, type)))})`;
    }
    const json = texts.map((text) => {
      if (!isNumeric(text, type)) return JSON.stringify(storedText(text, type));
      return isInteger(text) ? BigInt(text) : Number(text);
    });
    return sql<SqlBool>`${value} in (select value from json_each(${`[${json.join()}]`}))`;
  },

  hasAny({ value, type }, texts) {
    if (!/text|json|other/.test(type.kind)) return undefined;
    return sql<SqlBool>`exists (select 1 from json_each(iif(json_valid(${value}), ${value}, null)) as element
      where typeof(element.key) = 'integer'
      and iif(element.type in ('true', 'false'), element.type, cast(element.atom as text))
        in (select value from json_each(${JSON.stringify(texts)})))`;
  },

  matches(value, pattern) {
    const { like, spelled, asStored } = writePattern(pattern, GLOB);
    const tests = [
      sql`${spellOut(value, pattern)} glob ${spelled}`,
      ...asStored.map((glob) => sql`${value} glob ${glob}`),
    ];
    return sql<SqlBool>`case when length(${value}) = length(cast(${value} as blob))
      then ${value} like ${like} escape '\\' else ${sql.join(tests, sql` or `)} end`;
  },
};
