import { fromUrl, unspool } from "unspool";
import { pageHandler } from "unspool/server";
import { sqlSource } from "unspool/sql";
import { describe, expect, test, vi } from "vitest";
import { by, ids, load, plainOrder } from "./walk.js";

export function servedSuite(engine) {
  describe("behind pageHandler", () => {
    test("Q2: fromUrl walks keys past 2^53 through JSON, each once", async () => {
      const table = await engine.series(
        "id bigint primary key, a integer",
        "9007199254740985 + n, n % 2",
        15,
      );
      const handle = pageHandler(sqlSource(engine.db.selectFrom(table).selectAll(), { fields: ["a"] }), {
        secret: "s",
      });
      const source = fromUrl("http://app.test/list", {
        fetch: (url, init) => handle(new Request(url, init)),
      });
      const items = [];
      for await (const item of unspool(source, { pageSize: 4, sort: by("-a") })) items.push(item);
      expect(ids(items)).toEqual(await plainOrder(engine, table, "-a"));
    });

    test("Q5: a cursor is refused under another sort or filter, and gives another tenant only its own rows", async () => {
      const table = await engine.series(
        "id integer primary key, tenant integer, a integer",
        "n, n % 2, n",
        10,
      );
      const base = engine.db.selectFrom(table).select("id");
      const choose = ({ headers }) =>
        sqlSource(base.where("tenant", "=", Number(headers.get("tenant"))), { fields: ["a"] });
      const handle = pageHandler(choose, { secret: "s" });
      const get = async (url, tenant = 0) => (await handle(new Request(url, { headers: { tenant } }))).json();
      const { next } = await get("http://app.test/list?sort=a&limit=2");
      for (const url of [
        next.replace("sort=a", "sort=-a"),
        `${next}&filter[a][gt]=1`,
        next.replace("after=1.", "after=1.A"),
      ]) {
        expect(await get(url)).toMatchObject({ status: 400, kind: "cursor", parameter: "after" });
      }
      expect(ids((await get(next, 1)).items)).toEqual(["5", "7"]);
    });

    test("a cursor of another list or sort is refused by the source itself", async () => {
      const table = await engine.series("id integer primary key, a integer", "n, n", 3);
      const source = sqlSource(engine.db.selectFrom(table).selectAll(), { fields: ["a"] });
      const { next } = await load(source, { size: 1 });
      for (const cursor of [next, 7, "2:x:>1"]) {
        await expect(load(source, { sort: "a", position: { kind: "after", cursor } })).rejects.toMatchObject({
          kind: "cursor",
        });
      }
    });

    test("a cursor of version 1 can be read", async () => {
      const table = await engine.series("id integer primary key, name text", "n, 'a, ' || (n / 2)", 5);
      const source = sqlSource(engine.db.selectFrom(`${table} as item`).selectAll(), { fields: ["name"] });
      const cursor = engine.postgres ? '1:1svk8z3:>("a, 1",2)' : '1:1svk8z3:>"a, 1",2';
      expect(ids((await load(source, { sort: "name", position: { kind: "after", cursor } })).items)).toEqual([
        "3",
        "4",
        "5",
      ]);
    });

    test("a database failure is a 500 that shows no SQL, and the source recovers", async () => {
      const onError = vi.fn();
      const handle = pageHandler(sqlSource(engine.db.selectFrom("secret_table").selectAll()), {
        secret: "s",
        onError,
      });
      const response = await handle(new Request("http://app.test/list"));
      expect(response.status).toBe(500);
      expect(await response.text()).not.toMatch(/secret_table|select/i);
      expect(onError.mock.calls[0][0].message).toContain("secret_table");
      await engine.run("create table secret_table (id integer primary key)");
      expect((await handle(new Request("http://app.test/list"))).status).toBe(200);
    });
  });
}
