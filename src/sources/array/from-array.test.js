import { fromArray } from "unspool";
import { expect, test } from "vitest";
import { collect, ids, load, rows } from "../testing/requests.js";

// That each operator means the same as in SQL is tested against real databases, in src/sql.
const cities = [
  { id: 1, name: "Oslo", people: 700, tags: ["port"], founded: new Date("1040-01-01"), land: { code: "NO" } },
  { id: 2, name: "İzmir", people: 3000, tags: ["port", "warm"], land: { code: "TR" } },
  { id: 3, name: "Åre", people: null, tags: [], founded: new Date("1900-01-01"), land: { code: "SE" } },
  { id: 4, name: "100% Town", people: 700, tags: null, land: null },
];
const found = async (query, options) =>
  ids(await collect(fromArray(cities, options), { pageSize: 2, ...query }));

test.each([
  ["people", "eq", "700", [1, 4]],
  ["people", "ne", 700, [2, 3]],
  ["people", "GT", 700, [2]],
  ["people", "lte", 700, [1, 4]],
  ["people", "in", [3000, null], [2]],
  ["people", "notIn", [700], [2, 3]],
  ["people", "isNull", undefined, [3]],
  ["founded", "lt", "1500-01-01", [1]],
  ["name", "contains", "%", [4]],
  ["name", "like", "_s%O", [1]],
  ["tags", "has", "port", [1, 2]],
  ["tags", "hasAny", ["warm", "cold"], [2]],
  ["land.code", "eq", "SE", [3]],
])("filters by %s %s %j", async (field, op, value, expected) => {
  expect(await found({ filters: [{ field, op, value }] })).toEqual(expected);
});

test("takes the application's own operators", async () => {
  const operators = { longerThan: (name, length) => name.length > length };
  expect(await found({ filters: [{ field: "name", op: "longerThan", value: 4 }] }, { operators })).toEqual([
    2, 4,
  ]);
});

test("searches in any letter case, in all text or in the fields named", async () => {
  expect(await found({ search: "izm" })).toEqual([2]);
  expect(await found({ search: "se" }, { search: ["land.code"] })).toEqual([3]);
});

test("sorts by several fields, and by a collator if given one", async () => {
  const name = { field: "name", direction: "asc" };
  const filters = [{ field: "people", op: "notNull" }];
  expect(await found({ filters, sort: [{ field: "people", direction: "desc" }, name] })).toEqual([2, 4, 1]);
  expect(await found({ sort: [name] }, { compare: new Intl.Collator("sv").compare })).toEqual([4, 2, 1, 3]);
});

test.each([
  [{ sort: [{ field: "nme", direction: "asc" }] }, 'no field "nme"'],
  [{ filters: [{ field: "people", op: "near", value: 1 }] }, 'no filter operator "near"'],
  [{ filters: [{ field: "people", op: "gt", value: "many" }] }, "needs a number"],
  [{ filters: [{ field: "name", op: "like", value: "%".repeat(1001) }] }, "at most 1000"],
])("names the mistake in %j", async (query, message) => {
  await expect(found(query)).rejects.toThrow(message);
});

test("opens around a key", async () => {
  const page = await load(fromArray(rows(20)), { kind: "around", key: "10" });
  expect([ids(page), page.index, page.total]).toEqual([[9, 10, 11], 8, 20]);
});

test("follows an array that is replaced or grows", async () => {
  let items = rows(2);
  const source = fromArray(() => items);
  const sort = [{ field: "id", direction: "desc" }];
  expect(ids(await collect(source, { sort }))).toEqual([2, 1]);
  items = rows(2, 5);
  expect(ids(await collect(source, { sort }))).toEqual([6, 5]);
  items.push({ id: 9 });
  expect(ids(await collect(source, { sort }))).toEqual([9, 6, 5]);
});
