import { expect, test } from "vitest";
import { readQuery, writeQuery } from "./query-params.js";

test("a query comes back from its parameters, commas and nulls included", () => {
  const query = {
    search: "a&b=c",
    sort: [
      { field: "population", direction: "desc" },
      { field: "name", direction: "asc" },
    ],
    filters: [
      { field: "name", op: "in", value: ["Washington, D.C.", ""] },
      { field: "country", op: "notIn", value: ["NO", "SE"] },
      { field: "country", op: "in", value: [] },
      { field: "mayor", op: "eq", value: null },
      { field: "mayor", op: "isNull" },
      { field: "place", op: "near", value: { lat: 1, lon: 2 } },
    ],
  };
  const text = new URLSearchParams(writeQuery(query)).toString();
  expect(readQuery(new URLSearchParams(text))).toEqual(query);
});

test("a malformed filter names its parameter", () => {
  expect(() => readQuery([["filter[a][in][json]", "[1,"]])).toThrow("filter[a][in][json] is not valid JSON");
});
