import { expect } from "vitest";

/** `"-a,b"` as a sort. */
export const by = (text) =>
  text
    .split(",")
    .filter(Boolean)
    .map((part) => ({ field: part.replace("-", ""), direction: part.startsWith("-") ? "desc" : "asc" }));

export function load(
  source,
  { position = { kind: "start" }, size = 10, sort = "", filters = [], search = "", ...rest } = {},
) {
  const { signal } = new AbortController();
  const query = { sort: by(sort), filters, search };
  return source.load({ position, size, query, signal, fresh: false, emit() {}, update() {}, ...rest });
}

/** Every item in the list's order, read from the start or from the end. `between` runs after each page. */
export async function walk(source, { backwards, between, ...options } = {}) {
  const pages = [];
  let position = options.position ?? { kind: backwards ? "end" : "start" };
  while (position) {
    if (pages.length > 2000) throw new Error("The walk does not end.");
    const page = await load(source, { ...options, position });
    pages.push(page.items);
    await between?.(page);
    const cursor = backwards ? page.previous : page.next;
    position = cursor && { kind: backwards ? "before" : "after", cursor };
  }
  return (backwards ? pages.reverse() : pages).flat();
}

export const ids = (items) => items.map(({ id }) => String(id));

export async function expectBothWays(source, options, expected) {
  const wanted = expected.map(String);
  expect(ids(await walk(source, options)), `forwards by ${options.sort}`).toEqual(wanted);
  expect(ids(await walk(source, { ...options, backwards: true })), `backwards by ${options.sort}`).toEqual(
    wanted,
  );
}

/** The keys in the order that one plain ORDER BY gives. */
export async function plainOrder(engine, table, sort, where = "1 = 1") {
  const terms = by(sort);
  const order = [...terms, { field: "id", direction: terms.at(-1)?.direction ?? "asc" }].map(
    ({ field, direction }) =>
      `${table}.${field} ${direction} nulls ${direction === "asc" ? "first" : "last"}`,
  );
  const { rows } = await engine.run(
    `select cast(id as text) as id from ${table} where ${where} order by ${order}`,
  );
  return ids(rows);
}
