import { CompiledQuery, sql } from "kysely";
import { sqlSource } from "unspool/sql";
import { beforeAll, describe, expect, test } from "vitest";
import { by, ids, load, plainOrder, walk } from "./walk.js";

const ROWS = 12_000;

export function indexSuite(engine) {
  describe("indexes", () => {
    let table;
    const create = () =>
      sqlSource(engine.db.selectFrom(table).selectAll(), { fields: ["a", "b", "c"], total: "none" });
    const at = (index, sort = "a,b") => load(create(), { sort, position: { kind: "index", index } });

    beforeAll(async () => {
      table = await engine.series(
        "id integer primary key, a integer, b integer, c integer",
        "n, nullif(n % 5, 0), nullif(n % 3, 0), n % 100",
        ROWS,
      );
      await engine.run(`create index ${table}_index on ${table} (a, b, id)`);
      await engine.run(`analyze ${table}`);
    });

    test("a seek lands on its index, with an index or without, and past the end is empty", async () => {
      for (const sort of ["a,b", "-a,-b", "c"]) {
        const order = await plainOrder(engine, table, sort);
        for (const index of [9001, 1, 2000, 2399, 2400, ROWS - 1, ROWS, 1e15]) {
          expect(ids((await at(index, sort)).items), `${sort} at ${index}`).toEqual(
            order.slice(index, index + 10),
          );
        }
      }
    });

    test("a source built for the next request seeks from a checkpoint", async () => {
      await at(11_000);
      engine.log.length = 0;
      await at(10_500);
      const skipped = engine.log.flatMap((query) => /offset (\d+)/.exec(query.sql)?.[1] ?? []).map(Number);
      expect(Math.max(...skipped)).toBe(499);
    });

    test("an ordinary index serves every statement of a walk over columns with NULLs", async () => {
      const source = create();
      await load(source, { sort: "a,b" });
      engine.log.length = 0;
      await walk(source, { sort: "a,b", size: 350 });
      const pages = engine.log.filter((query) => query.sql.includes("unspoolmark"));
      expect(pages.length).toBeGreaterThan(ROWS / 350);
      for (const { sql: text, parameters } of pages) {
        const explain = engine.postgres ? "explain (analyze, format json)" : "explain query plan";
        const plan = JSON.stringify(
          (await engine.db.executeQuery(CompiledQuery.raw(`${explain} ${text}`, parameters))).rows,
        );
        const read = Array.from(
          plan.matchAll(/"(?:Actual Rows|Rows Removed by Filter)":(\d+)/g),
          ([, rows]) => Number(rows),
        );
        // The planner may sort the few rows that a range has left, but must never read the table.
        if (engine.postgres) expect(Math.max(...read), text).toBeLessThan(ROWS / 4);
        else expect(plan, text).toMatch(/^(?!.*B-TREE).*INDEX/);
      }
    });

    test("explain says that a sort has no index, and the index that it prints then serves it", async () => {
      const source = sqlSource(engine.db.selectFrom(table).selectAll().where("b", "=", 1), {
        fields: { a: "a", c: "c", rest: sql`c % 7` },
      });
      for (const [sort, columns] of [
        ["-c,a", '("b", "c", "a" DESC, "id" DESC)'],
        ["rest", '("b", (c % 7), "id")'],
      ]) {
        const before = await source.explain({ sort: by(sort) });
        expect(before.indexed).toBe(false);
        expect(before.createIndex).toContain(`ON "${table}" ${columns}`);
        await engine.run(before.createIndex);
        expect(await source.explain({ sort: by(sort) })).toMatchObject({
          indexed: true,
          plan: expect.stringContaining(`${table}_b_c`),
        });
      }
    });

    test("after writes, the rows that follow a seek neither repeat nor skip, and a refresh seeks exactly", async () => {
      await at(9000);
      await engine.run(`delete from ${table} where id % 50 = 0`);
      const order = await plainOrder(engine, table, "a,b");
      const options = { sort: "a,b", size: 500, position: { kind: "index", index: 9000 } };
      const rest = ids(await walk(create(), options));
      expect(rest).toEqual(order.slice(order.indexOf(rest[0])));
      expect(ids((await load(create(), { ...options, fresh: true })).items)).toEqual(order.slice(9000, 9500));
    });
  });
}
