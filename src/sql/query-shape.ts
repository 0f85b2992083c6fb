import {
  AliasNode,
  ColumnNode,
  ExpressionWrapper,
  IdentifierNode,
  RawNode,
  ReferenceNode,
  TableNode,
  sql,
  type Expression,
  type OperationNode,
  type OrderByItemNode,
  type SelectQueryNode,
} from "kysely";
import { PagingError } from "../core/error.js";
import { expression, select, selection, type Builder } from "./base-query.js";

export interface Table {
  readonly schema?: string;
  readonly name: string;
  readonly alias: string;
  /** An outer join can give NULL for any of its columns. */
  readonly optional: boolean;
}

interface BaseSort {
  readonly node: OperationNode;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** The application's query, ready to take more conditions and another order. */
export interface QueryShape {
  readonly node: SelectQueryNode;
  /** The tables that `node` reads directly, those that it selects `*` from first. */
  readonly tables: readonly Table[];
  /** What each of the columns that were asked for is, within `node`. */
  readonly columns: readonly OperationNode[];
  /** The query's own `order by`. */
  readonly sort: readonly BaseSort[];
  /** Columns that were added to the rows, and must be taken off again. */
  readonly hidden: readonly string[];
}

/** The parts of a plain reference to a column. */
export function referenceOf(node: OperationNode): { table?: string; column: string } | undefined {
  if (ColumnNode.is(node)) return { column: node.column.name };
  if (!ReferenceNode.is(node) || !ColumnNode.is(node.column)) return undefined;
  return { table: node.table?.table.identifier.name, column: node.column.column.name };
}

const aliasOf = (node: OperationNode) =>
  AliasNode.is(node) && IdentifierNode.is(node.alias) ? node.alias.name : undefined;
const unaliased = (node: OperationNode) => (AliasNode.is(node) ? node.node : node);
const wordsOf = (node?: OperationNode) => (node && RawNode.is(node) ? node.sqlFragments.join("") : "");

/** The selected column that `wanted` names, by its name in the rows or by where it comes from. */
export function outputOf(query: SelectQueryNode, wanted: OperationNode) {
  const reference = referenceOf(wanted);
  if (!reference) return undefined;
  const outputs = (query.selections ?? []).map(({ selection }) => {
    const node = unaliased(selection);
    return { node, from: referenceOf(node), name: aliasOf(selection) ?? referenceOf(node)?.column };
  });
  const { table, column } = reference;
  return (
    outputs.find(({ name }) => !table && name === column) ??
    outputs.find(({ from }) => from?.column === column && from.table === table)
  );
}

function tablesOf(query: SelectQueryNode): Table[] {
  const { joins = [], selections = [] } = query;
  const common = query.with?.expressions.map(({ name }) => name.table.table.identifier.name) ?? [];
  const allOptional = joins.some(({ joinType }) => /Right|Full/.test(joinType));
  const starred = selections.map(({ selection }) =>
    ReferenceNode.is(selection) && !referenceOf(selection)
      ? selection.table?.table.identifier.name
      : undefined,
  );
  return [...(query.from?.froms ?? []).map((table) => ({ table, joinType: "" })), ...joins]
    .flatMap(({ table, joinType }) => {
      const node = unaliased(table);
      if (!TableNode.is(node) || common.includes(node.table.identifier.name)) return [];
      const { schema, identifier } = node.table;
      const optional = allOptional || joinType.includes("Left");
      return {
        schema: schema?.name,
        name: identifier.name,
        alias: aliasOf(table) ?? identifier.name,
        optional,
      };
    })
    .sort((a, b) => Number(starred.includes(b.alias)) - Number(starred.includes(a.alias)));
}

const WRITTEN_ORDER = /(\s+(asc|desc))?(\s+nulls\s+(first|last))?\s*$/i;

function readOrder(item: OrderByItemNode, place: (node: OperationNode) => OperationNode): BaseSort {
  let node = item.orderBy;
  let words = `${wordsOf(item.direction)} ${item.nulls ?? ""}`;
  if (RawNode.is(node)) {
    const last = node.sqlFragments.at(-1)!;
    words += WRITTEN_ORDER.exec(last)![0];
    node = RawNode.create(node.sqlFragments.with(-1, last.replace(WRITTEN_ORDER, "")), node.parameters);
  }
  node = place(node);
  if (item.collation) node = sql`(${expression(node)}) ${expression(item.collation)}`.toOperationNode();
  const descending = /desc/i.test(words);
  return { node, descending, nullsFirst: /first/i.test(words) || (!descending && !/last/i.test(words)) };
}

/** Finds `columns` in the query. Both come back as the application's plugins have rewritten them. */
export function shapeOf(builder: Builder, columns: readonly (string | Expression<unknown>)[]): QueryShape {
  const query = builder.toOperationNode();
  if (!query.selections?.length) {
    throw new PagingError("config", "The query selects nothing. Call select() or selectAll() on it.");
  }
  const wanted = builder
    .clearSelect()
    .select((eb) =>
      columns.map((column) =>
        new ExpressionWrapper((typeof column === "string" ? eb.ref(column) : column).toOperationNode()).as(
          "wanted",
        ),
      ),
    )
    .toOperationNode()
    .selections!.slice(0, columns.length)
    .map(({ selection }) => unaliased(selection));

  const limited = query.limit ?? query.offset ?? query.fetch ?? query.distinctOn;
  // One more selected column would change which rows these queries give.
  const closed = query.setOperations ?? query.frontModifiers?.length;
  const windowed = /"OverNode"|\bover\s*\(/i.test(
    JSON.stringify(query.selections, (name, part: unknown) => (name === "value" ? undefined : part)),
  );
  const order = query.orderBy?.items ?? [];
  const inner = limited ? query : { ...query, orderBy: undefined };

  if (!(limited || closed || windowed || query.groupBy || query.having)) {
    const place = (node: OperationNode) => outputOf(query, node)?.node ?? node;
    const sort = order.map((item) => readOrder(item, place));
    return { node: inner, tables: tablesOf(query), columns: wanted.map(place), sort, hidden: [] };
  }

  // A condition inside such a query would change its groups, ranks or limit, so it goes around it.
  const added: Expression<unknown>[] = [];
  const hidden: string[] = [];
  function place(node: OperationNode): OperationNode {
    const name = outputOf(query, node)?.name ?? (closed ? referenceOf(node)?.column : undefined);
    if (name) return sql.id("base", name).toOperationNode();
    if (closed) return node;
    const alias = `unspool${"x".repeat(hidden.length + 1)}`;
    hidden.push(alias);
    added.push(sql`${expression(node)} as ${sql.id(alias)}`);
    return sql.id("base", alias).toOperationNode();
  }
  const placed = { columns: wanted.map(place), sort: order.map((item) => readOrder(item, place)) };
  const whole: SelectQueryNode = { ...inner, selections: [...query.selections, ...added.map(selection)] };
  const from = { kind: "FromNode", froms: [sql`${expression(whole)} as base`.toOperationNode()] } as const;
  return { node: { ...select(sql`base.*`), from }, tables: [], hidden, ...placed };
}
