import { CamelCasePlugin, ParseJSONResultsPlugin, sql } from "kysely";
import { sqlSource } from "unspool/sql";
import { describe, expect, test } from "vitest";
import { expectBothWays, ids, load, plainOrder, walk } from "./walk.js";

export function orderSuite(engine) {
  const { postgres } = engine;
  const sourceOf = (table, fields) => sqlSource(engine.db.selectFrom(table).select("id"), { fields });

  describe("order", () => {
    test("Q1: NULLs and thousands of ties give every row once, in either direction", async () => {
      const table = await engine.series(
        "id integer primary key, a integer, b integer",
        "n, case when n % 7 = 0 then null when n % 11 = 0 then n else 5 end, nullif(n % 3, 0)",
        3000,
      );
      for (const index of ["", "(a, b, id)"]) {
        if (index) await engine.run(`create index ${table}_index on ${table} ${index}`);
        for (const sort of ["a", "-a", "a,b", "-a,-b", "a,-b"]) {
          await expectBothWays(
            sourceOf(table, ["a", "b"]),
            { sort, size: 450 },
            await plainOrder(engine, table, sort),
          );
        }
      }
    });

    test("a key that repeats is an error, where rows would be lost", async () => {
      const table = await engine.series("id integer, a integer", "n % 3, n", 9);
      await expect(load(sourceOf(table))).rejects.toThrow(/Two rows have the same "id".*\{ key \}/);
    });

    const exact = [
      ["microseconds", postgres ? "timestamptz" : "text", (n) => `'2024-01-01 00:00:00.00000${n}+00'`],
      ["30 digits", postgres ? "numeric" : "text", (n) => `'0.12345678901234567890123456789${n}'`],
      ["neighbouring floats", "double precision", (n) => 0.3 + n * 2 ** -54],
      ["single floats", "real", (n) => `1.000000${n}`],
      [
        "infinities",
        "double precision",
        (n) => [postgres ? "'-inf'" : "-9e999", 0, postgres ? "'inf'" : "9e999"][n % 3],
      ],
      ["bytes", postgres ? "bytea" : "blob", (n) => (postgres ? `'\\x00f${n}'` : `x'00f${n}'`)],
      ["padded text", "char(6)", (n) => `'ab${n}'`],
      ["punctuation", "text", (n) => `'${["", "NULL", '"', ",", "\\", "(a,b)", "''", '\\"")', "\n"][n]}'`],
      [
        "mixed storage classes",
        postgres ? "text" : "",
        (n) => (postgres ? n : ["1", "'1'", "1.5", "x'31'", "'a' || char(0) || 'b'", "'a'"][n % 6]),
      ],
    ];
    test.each(exact)("Q2: values that differ only in %s give every row once", async (_, type, value) => {
      const rows = Array.from({ length: 18 }, (_, id) => `${id}, ${value((id * 4) % 9)}`);
      const table = await engine.table(`id integer primary key, a ${type}`, rows);
      await expectBothWays(
        sourceOf(table, ["a"]),
        { sort: "a", size: 1 },
        await plainOrder(engine, table, "a"),
      );
    });

    test("Q2: keys past 2^53 keep all their digits", async () => {
      const keys = Array.from({ length: 9 }, (_, n) => 2n ** 62n + BigInt(n));
      const source = sourceOf(await engine.table("id bigint primary key", keys));
      await expectBothWays(source, { size: 2 }, keys);
      const page = await load(source, { position: { kind: "around", key: String(keys[5]) }, size: 1 });
      expect(ids(page.items)).toEqual([String(keys[5])]);
    });

    test.runIf(!postgres)("an integer key that is not the rowid may hold text", async () => {
      await engine.run("create table loose (id integer primary key) without rowid");
      await engine.run("insert into loose values (1), ('a,b'), ('c')");
      await expectBothWays(sourceOf("loose"), { size: 1 }, [1, "a,b", "c"]);
    });

    test("Q3: a sort by an unselected, joined or case-insensitive column leaves the rows as selected", async () => {
      const land = await engine.table("id integer primary key, name text not null", ["1, 'z'", "2, 'y'"]);
      const city = await engine.table(
        `id integer primary key, land integer, name text ${postgres ? "" : "collate nocase"}`,
        ["1, 1, 'b'", "2, 2, 'A'", "3, null, 'B'", "4, 1, 'a'"],
      );
      const joined = engine.db
        .selectFrom(`${city} as city`)
        .leftJoin(`${land} as land`, "land.id", "city.land");
      const source = sqlSource(joined.select("city.id"), {
        fields: { land: "land.name", name: postgres ? sql`lower(city.name)` : "city.name" },
      });
      expect(await walk(source, { sort: "land", size: 1 })).toEqual([
        { id: 3 },
        { id: 2 },
        { id: 1 },
        { id: 4 },
      ]);
      await expectBothWays(source, { sort: "-land", size: 1 }, [4, 1, 2, 3]);
      await expectBothWays(source, { sort: "name", size: 1 }, [2, 4, 1, 3]);

      const starred = sqlSource(joined.selectAll("city").select("land.name as country"), {
        fields: ["country", "land.name"],
      });
      await expectBothWays(starred, { sort: "country", size: 1 }, [3, 2, 1, 4]);
      await expectBothWays(starred, { sort: "-land.name", size: 1 }, [4, 1, 2, 3]);
    });

    test("Q4: the next page follows on after the cursor's row is deleted or changed", async () => {
      const table = await engine.series("id integer primary key, a integer", "n, n / 2", 9);
      const source = sourceOf(table, ["a"]);
      const after = async (cursor) =>
        load(source, { sort: "a", size: 3, position: { kind: "after", cursor } });
      const first = await load(source, { sort: "a", size: 3 });
      await engine.run(`delete from ${table} where id = 3`);
      const second = await after(first.next);
      await engine.run(`update ${table} set a = -1 where id = 6`);
      expect(ids([...second.items, ...(await after(second.next)).items]).join("")).toBe("456789");
    });

    test("a page that deletions have emptied still leads back", async () => {
      const table = await engine.series("id integer primary key", "n", 4);
      const source = sourceOf(table);
      const { next } = await load(source, { size: 2 });
      await engine.run(`delete from ${table} where id > 2`);
      const empty = await load(source, { position: { kind: "after", cursor: next } });
      expect(empty).toMatchObject({ items: [], next: null });
      expect(
        ids((await load(source, { position: { kind: "before", cursor: empty.previous } })).items),
      ).toEqual(["1", "2"]);
    });

    test("Q6: cursors, filters and search never widen a base query with an or", async () => {
      const table = await engine.series("id integer primary key, a text", "n, 'x' || (n % 2)", 20);
      const source = sqlSource(
        engine.db
          .selectFrom(table)
          .select("id")
          .where(sql`id < 5 or id > 17`),
        {
          fields: ["a"],
          search: () => sql`a = 'x0' or id = 9`,
        },
      );
      await expectBothWays(source, { sort: "a", size: 2 }, [2, 4, 18, 20, 1, 3, 19]);
      await expectBothWays(source, { filters: [{ field: "a", op: "ne", value: "x0" }], size: 2 }, [1, 3, 19]);
      await expectBothWays(source, { search: "any", size: 2 }, [2, 4, 18, 20]);
    });

    test("the base query's order is the default, with its own place for NULLs", async () => {
      const table = await engine.table("id integer primary key, a integer", [
        "1, 2",
        "2, null",
        "3, 1",
        "4, 2",
      ]);
      const base = engine.db.selectFrom(table).select("id");
      await expectBothWays(sqlSource(base.orderBy("a", "desc")), { size: 1 }, [4, 1, 3, 2]);
      await expectBothWays(sqlSource(base.orderBy(sql`a + 1 desc`)), { size: 1 }, [4, 1, 3, 2]);
      await expectBothWays(
        sqlSource(base.orderBy("a", (by) => by.asc().nullsLast())),
        { size: 1 },
        [3, 1, 4, 2],
      );
      await expectBothWays(
        sqlSource(base.orderBy("a"), { fields: ["id"] }),
        { sort: "-id", size: 1 },
        [4, 3, 2, 1],
      );
    });

    test("grouped, distinct, ranked, united, limited and common-table queries keep their meaning", async () => {
      const table = await engine.series("n integer primary key, a integer", "n, n * n % 7", 10);
      const from = engine.db.selectFrom(table);
      const grouped = sqlSource(from.select(["a as id", sql`count(*)`.as("uses")]).groupBy("a"), {
        fields: { uses: "uses", first: sql`min(n)` },
      });
      await expectBothWays(grouped, { sort: "-uses", size: 1 }, [4, 2, 1, 0]);
      await expectBothWays(
        grouped,
        { sort: "first", filters: [{ field: "uses", op: "gt", value: "1" }], size: 1 },
        [1, 4, 2],
      );
      expect(Object.keys((await load(grouped)).items[0])).toEqual(["id", "uses"]);

      await expectBothWays(sqlSource(from.select("a as id").distinct()), { size: 3 }, [0, 1, 2, 4]);
      const ranked = from.select(sql`row_number() over (order by n desc)`.as("id")).where("a", "=", 2);
      await expectBothWays(sqlSource(ranked), { size: 1 }, [1, 2, 3]);
      const united = from.select("a as id").union(from.select("n as id").where("n", ">", 8));
      await expectBothWays(sqlSource(united), { size: 2 }, [0, 1, 2, 4, 9, 10]);
      await expectBothWays(
        sqlSource(from.select("n as id").orderBy("n", "desc").limit(3)),
        { size: 2 },
        [10, 9, 8],
      );
      const common = engine.db
        .with("few", () => from.select("n as id").where("n", "<", 4))
        .selectFrom("few")
        .selectAll();
      await expectBothWays(sqlSource(common), { size: 2 }, [1, 2, 3]);
    });

    test("the application's plugins apply to fields, conditions and rows", async () => {
      const table = await engine.series("row_id integer primary key, full_name text", "n, 'n' || (9 - n)", 4);
      const db = engine.db.withPlugin(new CamelCasePlugin()).withPlugin(new ParseJSONResultsPlugin());
      const source = sqlSource(db.selectFrom(table).selectAll(), {
        key: "rowId",
        fields: ["fullName"],
        search: (text) => sql`${sql.ref("fullName")} > ${text}`,
      });
      expect(await walk(source, { sort: "fullName", search: "n6", size: 1 })).toEqual([
        { rowId: 2, fullName: "n7" },
        { rowId: 1, fullName: "n8" },
      ]);
      expect((await source.explain()).indexed).toBe(true);
    });
  });
}
