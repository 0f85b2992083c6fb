import { Kysely, sql } from "kysely";
import { pageHandler } from "unspool/server";
import { sqlSource } from "unspool/sql";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { load } from "./walk.js";

const patient = { totalWait: Infinity };

/** Passes the result of each count through `intercept`. */
const onCount = (intercept) => ({
  transformQuery: ({ node }) => node,
  async transformResult({ result }) {
    if (result.rows[0]?.count !== undefined) await intercept();
    return result;
  },
});

export function totalSuite(engine) {
  const tenants = (count) => engine.series("id integer primary key, tenant integer", "n, n % 3 / 2", count);

  describe("totals", () => {
    test("a total is exact by default, and the last page knows its index", async () => {
      const source = sqlSource(engine.db.selectFrom(await tenants(9000)).selectAll(), {
        ...patient,
        fields: ["tenant"],
      });
      expect(await load(source, { position: { kind: "end" } })).toMatchObject({ total: 9000, index: 8990 });
      expect((await load(source, { filters: [{ field: "tenant", op: "eq", value: "1" }] })).total).toBe(3000);
    });

    test("a total can be estimated, or not counted at all", async () => {
      const table = await tenants(3000);
      await engine.run(`analyze ${table}`);
      const base = engine.db.selectFrom(table).selectAll();
      const page = await load(sqlSource(base, { ...patient, total: "estimated" }));
      expect([page.total, page.estimated]).toEqual([3000, engine.postgres || undefined]);
      expect((await load(sqlSource(base, { total: "none" }))).total).toBeUndefined();
    });

    test("sources built per request share their own tenant's total, until it expires or is refreshed", async () => {
      const table = await tenants(300);
      const totalOf = async (tenant, options) =>
        (
          await load(
            sqlSource(engine.db.selectFrom(table).selectAll().where("tenant", "=", tenant), patient),
            options,
          )
        ).total;
      vi.useFakeTimers({ toFake: ["Date"] });
      onTestFinished(() => vi.useRealTimers());
      expect([await totalOf(0), await totalOf(1)]).toEqual([200, 100]);
      await engine.run(`delete from ${table} where id <= 30`);
      expect([await totalOf(0), await totalOf(1, { fresh: true })]).toEqual([200, 90]);
      vi.setSystemTime(Date.now() + 10_000);
      expect(await totalOf(0)).toBe(180);
    });

    test("tenants with a database each never share a total", async () => {
      const other = new Kysely({ dialect: await engine.dialect() });
      onTestFinished(() => other.destroy());
      async function totalOf(db, rows) {
        await sql`create table own (id integer primary key)`.execute(db);
        await sql.raw(`insert into own values ${rows}`).execute(db);
        return (await load(sqlSource(db.selectFrom("own").selectAll(), patient), { size: 1 })).total;
      }
      expect([await totalOf(engine.db, "(1), (2)"), await totalOf(other, "(1), (2), (3)")]).toEqual([2, 3]);
    });

    test.runIf(engine.postgres)("tenants that differ only in a session setting share nothing", async () => {
      const table = await tenants(300);
      await engine.run(
        `create view ${table}_own as select * from ${table} where tenant = current_setting('app.tenant')::int`,
      );
      const totalOf = (tenant) =>
        engine.db.transaction().execute(async (transaction) => {
          await sql`select set_config('app.tenant', ${tenant}, true)`.execute(transaction);
          return (await load(sqlSource(transaction.selectFrom(`${table}_own`).selectAll(), patient))).total;
        });
      expect([await totalOf("0"), await totalOf("1")]).toEqual([200, 100]);
      await engine.run(`drop view ${table}_own`);
    });

    test.runIf(engine.name === "PostgreSQL")(
      "Q8: pages do not wait for a slow count on another connection",
      async () => {
        let finish;
        const slow = new Promise((resolve) => (finish = resolve));
        const base = engine.db.withPlugin(onCount(() => slow)).selectFrom(await tenants(300));
        const handle = pageHandler(() => sqlSource(base.selectAll()), { secret: "s" });
        const get = async (url) => (await handle(new Request(url))).json();
        const first = await get("http://app.test/list");
        expect([first.items.length, first.total]).toEqual([50, null]);
        expect((await get(first.next)).items).toHaveLength(50);

        const updated = new Promise((update) => load(sqlSource(base.selectAll()), { update }).then(finish));
        expect(await get(first.totalUrl)).toMatchObject({ items: [], total: 300 });
        expect(await updated).toEqual({ total: 300 });
      },
    );

    test.runIf(engine.name !== "PostgreSQL")(
      "Q8: a count that would block the process lets pages through",
      async () => {
        const table = await tenants(3000);
        // By this clock each slice of the count is slow, and slower than the one before.
        let now = 0;
        const clock = vi.spyOn(performance, "now").mockImplementation(() => (now = now * 1.5 + 1000));
        onTestFinished(() => clock.mockRestore());
        const source = sqlSource(engine.db.selectFrom(table).selectAll(), { totalWait: 0 });
        const handle = pageHandler(source, { secret: "s" });
        const get = async (url) => (await handle(new Request(url))).json();
        const first = await get("http://app.test/list");
        expect([first.items.length, first.total]).toEqual([50, null]);
        await new Promise((resolve) => setTimeout(resolve));
        expect(await load(source)).toMatchObject({ counting: true, items: { length: 10 } });
        expect(await get(first.totalUrl)).toMatchObject({ items: [], total: 3000 });
      },
    );

    test("a count that fails costs only the total, reaches onError, and is tried again", async () => {
      const fail = vi.fn().mockRejectedValueOnce(new Error("statement timeout"));
      const base = engine.db.withPlugin(onCount(fail)).selectFrom(await tenants(60));
      const onError = vi.fn();
      const handle = pageHandler(sqlSource(base.selectAll(), patient), { secret: "s", onError });
      const get = async () => (await handle(new Request("http://app.test/list"))).json();
      expect(await get()).toMatchObject({ total: null, items: { length: 50 } });
      expect(onError.mock.calls[0][0].message).toBe("statement timeout");
      expect((await get()).total).toBe(60);
    });
  });
}
