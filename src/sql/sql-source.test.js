import { Kysely, MssqlDialect, MysqlDialect } from "kysely";
import { sqlSource } from "unspool/sql";
import { expect, test } from "vitest";
import { arraySuite } from "./testing/array-suite.js";
import { onEachDatabase, sqliteDialect } from "./testing/databases.js";
import { filterSuite } from "./testing/filter-suite.js";
import { indexSuite } from "./testing/index-suite.js";
import { orderSuite } from "./testing/order-suite.js";
import { propertySuite } from "./testing/property-suite.js";
import { selectionSuite } from "./testing/selection-suite.js";
import { servedSuite } from "./testing/served-suite.js";
import { totalSuite } from "./testing/total-suite.js";

onEachDatabase(
  orderSuite,
  filterSuite,
  arraySuite,
  indexSuite,
  totalSuite,
  selectionSuite,
  servedSuite,
  propertySuite,
);

test.each([
  ["MySQL", new MysqlDialect({})],
  ["SQL Server", new MssqlDialect({ tarn: { Pool: Object, options: {} }, tedious: { ISOLATION_LEVEL: {} } })],
])("%s is refused by name", (name, dialect) => {
  expect(() => sqlSource(new Kysely({ dialect }).selectFrom("item").selectAll())).toThrow(name);
});

test("a mistake in the call is named at once", () => {
  const query = new Kysely({ dialect: sqliteDialect() }).selectFrom("item");
  expect(() => sqlSource("select * from item")).toThrow("Kysely select query");
  expect(() => sqlSource(query)).toThrow("selects nothing");
  expect(() => sqlSource(query.selectAll(), { total: true })).toThrow('"exact"');
});
