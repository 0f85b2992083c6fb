import { sql } from "kysely";
import { fromArray } from "unspool";
import { sqlSource } from "unspool/sql";
import { beforeAll, describe, expect, test } from "vitest";
import { ids, load } from "./walk.js";

const NAMES = [
  ..."Oslo OSLO Øre øre Århus İstanbul ISTANBUL Diyarbakır Straße STRASSE Gießen ΟΔΟΣ οδος Οδοσα".split(" "),
  ..."Москва МОСКВА ǅep ﬁord 東京 𐐀𐐨 😀x 100% 1000 a_b axb é_b é% a\\b é\\b é[a] é* é? é.+ é^$ it's".split(
    " ",
  ),
  "é\nb",
  "",
  null,
];

export function filterSuite(engine) {
  const { postgres } = engine;

  describe("filters", () => {
    let source;
    const found = async (field, op, value) =>
      ids((await load(source, { filters: [{ field, op, value }] })).items).join("");

    beforeAll(async () => {
      if (postgres) await engine.run("create type mood as enum ('sad', 'glad')");
      const table = await engine.table(
        `id integer primary key, n integer, price numeric, ok boolean, at timestamp, code text,
          tags ${postgres ? "text[]" : "text"}, sizes ${postgres ? "jsonb" : "json"}, mood ${postgres ? "mood" : "text"}`,
        [
          `1, 9, 0.1, true, '2024-01-01 10:00:00', '007', '${postgres ? "{a,b}" : '["a","b"]'}', '[1,2]', 'sad'`,
          `2, 10, 2.5, false, '2024-06-01 10:00:00', '7', '${postgres ? '{"c,d"}' : '["c,d"]'}', '{"1":1}', 'glad'`,
          "3, null, null, null, null, null, null, null, null",
        ],
      );
      source = sqlSource(engine.db.selectFrom(table).select(["id", sql`n * 2`.as("twice")]), {
        fields: ["n", "price", "ok", "at", "code", "tags", "sizes", "mood", "twice"],
        operators: { divisibleBy: (column, value) => sql`${column} % ${Number(value)} = 0` },
      });
    });

    test.each([
      ["n", "eq", " 10 ", "2"],
      ["n", "eq", null, ""],
      ["n", "ne", "10", "13"],
      ["n", "gt", "9", "2"],
      ["n", "GTE", 9, "12"],
      ["n", "lt", "9.5", "1"],
      ["n", "lte", "1e30", "12"],
      ["n", "in", ["9", 10, null], "12"],
      ["n", "in", [], ""],
      ["n", "in", Array.from({ length: 1000 }, (_, n) => `+0${n + 10}`), "2"],
      ["n", "notin", ["9", "11"], "23"],
      ["n", "notIn", [], "123"],
      ["n", "isNull", undefined, "3"],
      ["n", "notNull", "true", "12"],
      ["n", "contains", "0", "2"],
      ["n", "divisibleby", "3", "1"],
      ["twice", "gt", "19", "2"],
      ["price", "eq", "0.10", "1"],
      ["ok", "eq", "TRUE", "1"],
      ["ok", "ne", true, "23"],
      ["at", "gte", "2024-02-01", "2"],
      ["at", "lt", new Date("2024-03-01"), "1"],
      ["at", "eq", "2024-01-01T10:00:00.000Z", "1"],
      ["at", "gt", "2024-06-01T09:00", "2"],
      ["code", "eq", 7, "2"],
      ["code", "in", ["007", '"{x}\\'], "1"],
      ["code", "eq", "' or 1 = 1 --", ""],
      ["tags", "has", "c,d", "2"],
      ["tags", "hasAny", ["x", "b"], "1"],
      ["sizes", "has", "1", "1"],
      ["mood", "eq", "glad", "2"],
    ])("%s %s compares as the column's type (case %#)", async (field, op, value, expected) => {
      expect(await found(field, op, value)).toBe(expected);
    });

    test.each([
      ["id", "eq", "1", /no field "id".*n, price/],
      ["constructor", "eq", "1", /no field/],
      ["n", "toString", "1", /no filter operator/],
      ["n", "gt", "1,000", /a number/],
      ["n", "eq", "", /a number/],
      ["n", "eq", [1], /single value/],
      ["n", "in", Array(1001).fill(1), /at most 1000/],
      ["n", "isNull", "false", /no value/],
      ["n", "has", "1", /holds an array/],
      ["twice", "eq", "many", /a number/],
      ["ok", "eq", "maybe", /true or false/],
      ["at", "gt", "01/02/2024", /a date/],
      ["code", "eq", "a\0", /NUL/],
      ["code", "like", "%".repeat(1001), /at most 1000/],
      ["at", "gt", "2024-02-31", /a date/],
      ["at", "gt", "1704103200", /a date/],
      ...(postgres ? [["mood", "eq", "mad", /valid value/]] : []),
    ])(
      "%s %s with a bad field, operator or value is refused by name (case %#)",
      async (field, op, value, message) => {
        await expect(found(field, op, value)).rejects.toMatchObject({
          kind: "config",
          parameter: `filter[${field}][${op}]`,
          message: expect.stringMatching(message),
        });
      },
    );

    test.runIf(!postgres)("a date is compared in the form that its column holds", async () => {
      const table = await engine.table("id integer primary key, iso datetime, day date, unix timestamp", [
        "1, '2024-01-01T10:00:00.000Z', '2024-01-01', 1704103200",
      ]);
      const dates = sqlSource(engine.db.selectFrom(table).select("id"), { fields: ["iso", "day", "unix"] });
      const equal = (field, value) => load(dates, { filters: [{ field, op: "eq", value }] });
      expect((await equal("iso", "2024-01-01 12:00+02:00")).total).toBe(1);
      expect((await equal("day", new Date("2024-01-01"))).total).toBe(1);
      expect((await equal("unix", "1704103200")).total).toBe(1);
      await expect(equal("unix", "2024-01-01")).rejects.toThrow("a number");
    });

    test.runIf(postgres)("what the database would fail on is no match, or is refused", async () => {
      const table = await engine.table("id integer primary key, sizes smallint[], data json", [
        "1, '{2}', '[]'",
      ]);
      const odd = sqlSource(engine.db.selectFrom(table).select("id"), { fields: ["sizes", "data"] });
      const holding = async (value) =>
        (await load(odd, { filters: [{ field: "sizes", op: "has", value }] })).total;
      expect(await Promise.all(["2", "2.0", "1.5", "40000"].map(holding))).toEqual([1, 1, 0, 0]);
      await expect(load(odd, { sort: "data" })).rejects.toMatchObject({ kind: "config", parameter: "sort" });
    });

    test("a sort or search that is not offered is refused before any statement runs", async () => {
      const before = engine.log.length;
      await expect(load(source, { sort: "id" })).rejects.toMatchObject({ parameter: "sort" });
      await expect(load(source, { search: "x" })).rejects.toMatchObject({ parameter: "q" });
      expect(engine.log.length).toBe(before);
    });
  });

  describe("text", () => {
    const items = NAMES.map((name, id) => ({ id, name }));
    const options = { fields: ["name"], search: ["name"] };
    let source;
    const names = async (from, query) =>
      (await load(from, { ...query, size: 100 })).items.map(({ name }) => name);

    beforeAll(async () => {
      const table = await engine.table("id integer primary key, name text");
      await engine.db.insertInto(table).values(items).execute();
      source = sqlSource(engine.db.selectFrom(table).selectAll(), options);
    });

    test("Q7: % and _ in a search match themselves", async () => {
      expect(await names(source, { search: "100%" })).toEqual(["100%"]);
      expect(await names(source, { search: "A_B" })).toEqual(["a_b"]);
    });

    test("text whose accents are stored as characters of their own is found by either spelling", async () => {
      const name = "Crème 서울".normalize("NFD");
      const table = await engine.table("id integer primary key, name text", [
        `1, '${name}'`,
        "2, 'Creme 서울'",
      ]);
      const apart = sqlSource(engine.db.selectFrom(table).selectAll(), options);
      for (const search of [name, "CRÈME 서"]) expect(await names(apart, { search })).toEqual([name]);
    });

    test("search, contains and like agree with fromArray beyond ASCII", async () => {
      expect(await names(source, { search: "москва" })).toEqual(["Москва", "МОСКВА"]);
      const whole = NAMES.filter(Boolean).flatMap((name) => [name.toUpperCase(), name.toLowerCase()]);
      const texts = new Set([...whole, ..."s ss se ı i f σ ς ø e\u0301 % _ \\ [ ] * ? . ^ 𐐨".split(" ")]);
      const patterns =
        "% _ ___ %o ø% stra_e stra__e STRAß% _stanbul %\\% é\\_b é_b _x %σ é[a] é* é? é.+ é\\\\b a\\".split(
          " ",
        );
      const queries = [
        ...Array.from(texts, (search) => ({ search })),
        { filters: [{ field: "name", op: "contains", value: "ØR" }] },
        { search: "straße ﬁord ᾳ ".repeat(70) },
        ...patterns.map((value) => ({ filters: [{ field: "name", op: "like", value }] })),
      ];
      const model = fromArray(items, options);
      for (const query of queries) {
        expect(await names(source, query), JSON.stringify(query)).toEqual(await names(model, query));
      }
    });
  });
}
