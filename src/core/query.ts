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

export function toQuery({ search = "", filters = [], sort = [] }: Partial<Query> = {}): Query {
  return { search, filters, sort };
}
