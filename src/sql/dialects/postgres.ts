import { sql, type Expression, type SqlBool } from "kysely";
import { expression, narrow, select, type Database } from "../base-query.js";
import { remember } from "../memory.js";
import type { Table } from "../query-shape.js";
import { spellOut, writePattern, type PatternSyntax } from "../text-pattern.js";
import { isInteger } from "../values.js";
import type { ColumnType, Dialect } from "./dialect.js";

/** Objects that PostgreSQL itself brings have lower ids. */
const FIRST_USER_OID = sql.lit(16384);

const REGEX: PatternSyntax = {
  any: ".*",
  one: ".",
  literal: (character) => character.replace(/[\\^$.*+?()[\]{}|]/, "\\$&"),
};

interface Plan {
  "Node Type": string;
  "Parent Relationship"?: string;
  "Index Name"?: string;
  "Relation Name"?: string;
  "Plan Rows": number;
  Plans?: Plan[];
}

function kindOf(name: string, category: string): ColumnType["kind"] {
  if (/^(smallint|integer|bigint)$/.test(name)) return "integer";
  if (/^(numeric|real|double precision)$/.test(name)) return "number";
  if (/^(date|timestamp .*)$/.test(name)) return "date";
  if (/^jsonb?$/.test(name)) return "json";
  return ({ A: "array", B: "boolean", S: "text" } as const)[category] ?? "other";
}

/** By way of text, so that no driver turns the value into a `Date` or a `number` first. */
const cast = (text: string, type: string) => sql`cast(cast(${text} as text) as ${sql.raw(type)})`;

const arrayText = (texts: readonly string[]) =>
  `{${texts.map((text) => `"${text.replace(/["\\]/g, "\\$&")}"`).join()}}`;

const BITS: Record<string, number> = { smallint: 16, integer: 32, bigint: 64 };

const fit = (texts: readonly string[], bits: number) =>
  texts.every((text) => isInteger(text) && BigInt.asIntN(bits, BigInt(text)) === BigInt(text));

/** An integer column is compared with 1.5 or 10^30 too, but only integers let its index serve. */
function widened({ kind, name }: ColumnType, texts: readonly string[]): string {
  if (kind !== "integer") return name;
  return fit(texts, 64) ? "bigint" : "numeric";
}

function relation({ schema, name }: Table): Expression<unknown> {
  const parts = schema ? [schema, name] : [name];
  return sql`to_regclass(${parts.map((part) => `"${part.replaceAll('"', '""')}"`).join(".")})`;
}

async function readsSettings(database: Database): Promise<boolean> {
  const [row] = await database.run<{ found: boolean }>(
    select(sql`exists (select from pg_proc where oid >= ${FIRST_USER_OID} and prosrc ~* 'current_setting')
      or exists (select from pg_class where oid >= ${FIRST_USER_OID}
        and case relkind when 'v' then pg_get_viewdef(oid) ~* 'current_setting' end) as found`),
  );
  return row!.found;
}

const describe = (plan: Plan, indent = ""): string[] => [
  indent + [plan["Node Type"], plan["Index Name"] ?? plan["Relation Name"]].filter(Boolean).join(" on "),
  ...(plan.Plans ?? []).flatMap((child) => describe(child, `${indent}  `)),
];

const sorts = (plan: Plan): boolean =>
  plan["Node Type"].endsWith("Sort") ||
  (plan.Plans ?? []).some(
    (child) => /Outer|Member|Subquery/.test(child["Parent Relationship"]!) && sorts(child),
  );

export const postgres: Dialect = {
  nullsLow: false,
  seeksRows: true,

  async identify(database, tables) {
    const versions = tables.map(
      (table) => sql`pg_relation_filenode(${relation(table)}),
        array(select xmin from pg_attribute where attrelid = ${relation(table)} order by attnum)`,
    );
    const server = sql`pg_postmaster_start_time(), inet_server_addr(), inet_server_port(), current_database(),
      current_user, current_schemas(true), current_setting('TimeZone')`;
    const [row] = await database.run<{ id: string; policies: boolean; embedded: boolean }>(
      select(sql`row(${sql.join([server, ...versions])})::text as id,
        exists (select from pg_policy) as policies, version() ~* 'wasm|emscripten' as embedded`),
    );
    const { id, policies, embedded } = row!;
    const perSession = policies || (await remember(`settings ${id}`, () => readsSettings(database)));
    return { id, perSession, blocking: embedded };
  },

  columnsOf: (database, table) =>
    database.run(
      select(sql`attname::text as name, '' as type, attnotnull as required
        from pg_attribute where attrelid = ${relation(table)} and attnum > 0 and not attisdropped`),
    ),

  async typeOf(database, rows, value) {
    const none = narrow(rows, { also: [sql`${value} as unspoolvalue`], limit: 0 });
    // coalesce() sees through a domain, and a modifier of -1 names the type without a length.
    const [row] = await database.run<{
      name: string;
      category: string;
      element: string;
      inner: string | null;
    }>(
      select(sql`format_type(own.oid, -1) as name, own.typcategory::text as category,
          format_type(element.oid, -1) as element, element.typcategory::text as "inner"
        from pg_type as own left join pg_type as element on element.oid = own.typelem
        where own.oid = pg_typeof(coalesce((select unspoolvalue from ${expression(none)} as nothing), null))`),
    );
    const { name, category, element, inner } = row!;
    const kind = kindOf(name, category);
    return kind === "array"
      ? { kind, name, element: { kind: kindOf(element, inner!), name: element } }
      : { kind, name, unordered: name === "json" };
  },

  async plan(database, statement) {
    const [row] = await database.run({ ...statement, explain: { kind: "ExplainNode", format: "json" } });
    const [found] = Object.values(row!);
    const [{ Plan: plan }] = (typeof found === "string" ? JSON.parse(found) : found) as [{ Plan: Plan }];
    return { text: describe(plan).join("\n"), sorts: sorts(plan), rows: plan["Plan Rows"] };
  },

  mark: (columns) => sql`row(${sql.join(columns.map(({ value }) => value))})::text`,

  readMark: (mark) =>
    Array.from(mark.slice(1).matchAll(/(?:"((?:[^"]*"")*[^"]*)"|([^,)]*))[,)]/g), ([, quoted, bare]) =>
      quoted === undefined ? bare || null : quoted.replace(/(["\\])\1/g, "$1"),
    ),

  bindMarked: (value, type) => cast(value, type.name),

  // max() is missing for some types, such as uuid.
  greatest: (value) => sql`(array_agg(${value} order by ${value} desc))[1]`,

  bind: (text, type) => cast(text, widened(type, [text])),

  async accepts(database, texts, type) {
    if (/integer|boolean|text/.test(type.kind)) return true;
    try {
      await database.run(select(sql`${cast(arrayText(texts), `${type.name}[]`)} is null`));
      return true;
    } catch (error) {
      // Class 22 is "data exception".
      if (String(Object(error).code).startsWith("22")) return false;
      throw error;
    }
  },

  oneOf: ({ value, type }, texts) =>
    sql<SqlBool>`${value} = any(${cast(arrayText(texts), `${widened(type, texts)}[]`)})`,

  hasAny({ value, type }, texts) {
    if (type.element) {
      const bits = BITS[type.element.name];
      const name = bits && !fit(texts, bits) ? "numeric[]" : type.name;
      return sql<SqlBool>`cast(${value} as ${sql.raw(name)}) && ${cast(arrayText(texts), name)}`;
    }
    if (type.kind !== "json") return undefined;
    const array = sql`case jsonb_typeof(${value}::jsonb) when 'array' then ${value}::jsonb end`;
    return sql<SqlBool>`array(select jsonb_array_elements_text(${array})) && ${cast(arrayText(texts), "text[]")}`;
  },

  // What ILIKE knows of letter case depends on the database's locale, so it is trusted with ASCII only.
  matches(value, pattern) {
    const text = sql`(${value}::text collate "C")`;
    const { like, spelled, asStored } = writePattern(pattern, REGEX);
    const test = (subject: Expression<unknown>, regex: string) => sql`${subject} ~ ${`^${regex}$`}`;
    const tests = [test(spellOut(text, pattern), spelled), ...asStored.map((regex) => test(text, regex))];
    return sql<SqlBool>`case when length(${text}) = octet_length(${text}) then ${text} ilike ${like}
      else ${sql.join(tests, sql` or `)} end`;
  },
};
