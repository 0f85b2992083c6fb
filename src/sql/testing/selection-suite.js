import { sqlSource } from "unspool/sql";
import { describe, expect, test } from "vitest";
import { ids } from "./walk.js";

export function selectionSuite(engine) {
  describe("selections", () => {
    test("T1: a query less two keys updates exactly those rows, and none of another tenant's", async () => {
      const table = await engine.series(
        "id integer primary key, tenant integer, n integer, done integer",
        "n, n / 40501, n, 0",
        41_000,
      );
      const source = sqlSource(engine.db.selectFrom(table).select("id").where("tenant", "=", 0), {
        fields: ["n"],
      });
      const query = { search: "", sort: [], filters: [{ field: "n", op: "gt", value: "500" }] };
      const condition = await source.selected({ query, except: [501, "40500"] });
      await engine.db.updateTable(table).set({ done: 1 }).where(condition).execute();
      const { rows } = await engine.run(`select count(*), min(id), max(id) from ${table} where done = 1`);
      expect(Object.values(rows[0]).map(Number)).toEqual([39_998, 502, 40_499]);
    });

    test("a list of keys, however long, matches only those within a joined base query", async () => {
      const table = await engine.series(
        "id bigint primary key, owner integer",
        "9007199254740990 + n, n % 2",
        6,
      );
      const owners = await engine.table("id integer primary key, name text", ["0, 'mine'", "1, 'theirs'"]);
      const base = engine.db
        .selectFrom(`${table} as item`)
        .innerJoin(`${owners} as person`, "person.id", "item.owner");
      const source = sqlSource(base.selectAll("item").where("person.name", "=", "mine"));
      const matched = async (keys) => {
        const condition = await source.selected({ keys }, "other.id");
        const rows = engine.db.selectFrom(`${table} as other`).select((eb) => eb.cast("id", "text").as("id"));
        return ids(await rows.where(condition).execute());
      };
      const keys = ["9007199254740993", "9007199254740994"];
      expect(await matched(keys)).toEqual([keys[1]]);
      expect(await matched([...keys, ...Array(50_000).keys()])).toEqual([keys[1]]);
      expect(await matched([])).toEqual([]);
    });

    test("a malformed selection is refused by name, never read as all rows", async () => {
      const source = sqlSource(
        engine.db.selectFrom(await engine.table("id integer primary key")).selectAll(),
      );
      for (const [selection, parameter] of [
        [null, "selection"],
        [{}, "selection"],
        [{ except: [] }, "selection"],
        [{ keys: [], query: {} }, "selection"],
        [{ query: {}, Except: [1] }, "selection"],
        [{ query: { filter: [] } }, "selection.query"],
        [{ query: { filters: [{ field: "id" }] } }, "selection.query.filters"],
        [{ query: { filters: [{ field: "id", op: "eq", value: 1 }] } }, "filter[id][eq]"],
        [{ query: {}, except: [null] }, "selection.except"],
        [{ query: {}, except: [2 ** 53] }, "selection.except"],
        [{ keys: "1" }, "selection.keys"],
        [{ keys: ["one"] }, "selection.keys"],
        [{ keys: Array(100_001).fill(1) }, "selection.keys"],
      ]) {
        await expect(source.selected(selection)).rejects.toMatchObject({ kind: "config", parameter });
      }
    });
  });
}
