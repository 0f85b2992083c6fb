import {
  ExpressionWrapper,
  RawNode,
  sql,
  type CompiledQuery,
  type Expression,
  type OperationNode,
  type SelectQueryBuilder,
  type SelectQueryNode,
  type SelectionNode,
} from "kysely";

export type Row = Record<string, unknown>;
export type Builder<T = unknown> = SelectQueryBuilder<Record<string, Row>, string, T>;

export const expression = <T = unknown>(node: OperationNode): Expression<T> => new ExpressionWrapper(node);

export const selection = (value: Expression<unknown>): SelectionNode =>
  ({ kind: "SelectionNode", selection: value.toOperationNode() }) as SelectionNode;

/** A statement from all that follows the word `select`. */
export const select = (rest: Expression<unknown>): SelectQueryNode => ({
  kind: "SelectQueryNode",
  selections: [selection(rest)],
});

/** Runs statements on the connection that the application's query is bound to. */
export interface Database {
  compile(statement: SelectQueryNode): CompiledQuery;
  run<Result = Row>(statement: SelectQueryNode): Promise<Result[]>;
}

/** A builder hides its connection, so each statement takes its query's place by way of a last plugin. */
export function databaseOf(builder: Builder): Database {
  const carrying = (statement: SelectQueryNode) =>
    builder.withPlugin({ transformQuery: () => statement, transformResult: async ({ result }) => result });
  return {
    compile: (statement) => carrying(statement).compile(),
    run: <Result>(statement: SelectQueryNode) => carrying(statement).execute() as Promise<Result[]>,
  };
}

/** The same SQL as one piece of text where it has no parameters, to spare compiling it for each page. */
export function flatten(database: Database, value: Expression<unknown>): Expression<unknown> {
  const { sql: text, parameters } = database.compile(select(value));
  return expression((parameters.length ? value : sql.raw(text.slice("select ".length))).toOperationNode());
}

export interface Clauses {
  /** Selected besides the query's own columns. */
  readonly also?: readonly Expression<unknown>[];
  readonly where?: readonly Expression<unknown>[];
  readonly orderBy?: readonly Expression<unknown>[];
  readonly limit?: number;
  readonly offset?: number;
}

/** The query with more clauses. Each condition is in brackets, so that an `or` cannot widen the rest. */
export function narrow(base: SelectQueryNode, clauses: Clauses): SelectQueryNode {
  const { also = [], where = [], orderBy = [], limit, offset } = clauses;
  // One node for the whole tail, since nested `sql` templates would cost a good part of a page's time.
  const texts = [""];
  const parts: OperationNode[] = [];
  function list(values: readonly Expression<unknown>[], open: string, between: string, close: string): void {
    for (const [at, value] of values.entries()) {
      texts[parts.length] += at ? between : open;
      parts.push(value.toOperationNode());
      texts.push(at === values.length - 1 ? close : "");
    }
  }
  list(base.where ? [expression(base.where.where), ...where] : where, "where (", ") and (", ") ");
  list(orderBy, "order by ", ", ", " ");
  if (limit !== undefined) texts[parts.length] += `limit ${Number(limit)}`;
  if (offset) texts[parts.length] += ` offset ${Number(offset)}`;
  return {
    ...base,
    selections: [...(base.selections ?? []), ...also.map(selection)],
    where: undefined,
    endModifiers: [
      { kind: "SelectModifierNode", rawModifier: RawNode.create(texts, parts) },
      ...(base.endModifiers ?? []),
    ],
  };
}

export const countOf = (rows: SelectQueryNode): SelectQueryNode =>
  select(sql`count(*) as count from ${expression(rows)} as counted`);
