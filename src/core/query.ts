import { PagingError } from "./error.js";

export interface Sort {
  field: string;
  direction: "asc" | "desc";
}

export interface Filter {
  field: string;
  /** One of the built-in operators, or the application's own, which is given to the source as it is. */
  op: string;
  value?: unknown;
}

/** Which items a list holds, and in what order. */
export interface Query {
  readonly search: string;
  readonly filters: readonly Filter[];
  readonly sort: readonly Sort[];
}

function refuse(): never {
  throw new PagingError(
    "config",
    'Write sort as [{ field, direction: "asc" or "desc" }], and filters as [{ field, op, value }].',
  );
}

function checked<Part extends Sort | Filter>(parts: readonly Part[]): readonly Part[] {
  return Array.isArray(parts) && parts.every((part) => part?.field) ? parts : refuse();
}

/**
 * Fills in what is absent, and throws a `config` error for parts that would be misread in silence. The result
 * is a copy, so that an application which changes its arrays in place is seen to have another query.
 */
export function toQuery({ search, filters, sort }: Partial<Query> = {}): Query {
  return {
    search: `${search ?? ""}`,
    filters: checked(filters ?? []).map((filter) => ({
      ...filter,
      ...(Array.isArray(filter.value) && { value: [...filter.value] }),
    })),
    sort: checked(sort ?? []).map((by) => ({
      ...by,
      direction: (/^(a|de)sc/i.exec(by.direction ?? "asc")?.[0].toLowerCase() ??
        refuse()) as Sort["direction"],
    })),
  };
}
