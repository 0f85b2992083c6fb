import type { Expression, OperationNode } from "kysely";
import { PagingError } from "../core/error.js";
import { expression, type Builder } from "./base-query.js";
import type { Condition, SqlOptions } from "./options.js";
import { shapeOf, type QueryShape } from "./query-shape.js";

/** The columns that the options name, found in the query. */
export interface Fields {
  readonly shape: QueryShape;
  readonly key: OperationNode;
  readonly searched: readonly OperationNode[];
  /** A field that clients may use. Any other name is refused. */
  find(field: string, parameter: string): OperationNode;
  /** A condition of the application's, after its plugins, such as the one for camel case. */
  rewrite(condition: Condition): Condition;
}

export function readFields(builder: Builder, { key = "id", fields = [], search }: SqlOptions): Fields {
  const listed = new Map<string, string | Expression<unknown>>(
    Array.isArray(fields) ? fields.map((name: string) => [name, name]) : Object.entries(fields),
  );
  const names = [...listed.keys()];
  const others = [key, ...(typeof search === "object" ? search : [])].map((name) => listed.get(name) ?? name);
  const shape = shapeOf(builder, [...listed.values(), ...others]);
  return {
    shape,
    key: shape.columns[names.length]!,
    searched: shape.columns.slice(names.length + 1),
    rewrite: (condition) => expression(builder.clearWhere().where(condition).toOperationNode().where!.where),
    find(field, parameter) {
      if (listed.has(field)) return shape.columns[names.indexOf(field)]!;
      const offered = names.length
        ? `Use one of: ${names.join(", ")}.`
        : "List some in sqlSource's { fields }.";
      throw new PagingError("config", `There is no field "${field}" to sort or filter by. ${offered}`, {
        parameter,
      });
    },
  };
}
