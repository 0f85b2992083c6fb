import { build } from "esbuild";
import { Kysely, sql } from "kysely";
import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { serverDialect } from "./testing/databases.js";
import { ids, plainOrder } from "./testing/walk.js";

async function startInstances(...args) {
  const folder = mkdtempSync(join(tmpdir(), "unspool-instances-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const outfile = join(folder, "server.cjs");
  await build({
    entryPoints: [join(import.meta.dirname, "testing/server-process.js")],
    bundle: true,
    platform: "node",
    outfile,
  });
  const start = async () => {
    const child = fork(outfile, args, { execArgv: [] });
    onTestFinished(() => void child.kill());
    const [port] = await once(child, "message");
    return { child, port, served: 0 };
  };
  return Promise.all([start(), start()]);
}

test.runIf(process.env.TEST_DATABASE_URL)(
  "two processes on one PostgreSQL take turns at one walk, and one is killed midway",
  async () => {
    const schema = `instances_${crypto.randomUUID().slice(0, 8)}`;
    const db = new Kysely({ dialect: await serverDialect(schema) });
    onTestFinished(() => db.destroy());
    const run = (text) => sql.raw(text).execute(db);
    await run(
      "create table item as select n as id, nullif(n % 5, 0) as a from generate_series(1, 2000) as n",
    );
    const instances = await startInstances(schema, "item");

    const seen = [];
    let failures = 0;
    let next = "http://127.0.0.1/items?sort=-a&limit=50";
    for (let turn = 0; next && turn < 100; turn++) {
      const instance = instances[turn % 2];
      const url = Object.assign(new URL(next), { port: instance.port });
      // Its port is free once it is dead, so it is asked only while it lives.
      if (instance.child.killed) continue;
      const reply = fetch(url).then((response) => response.json());
      if (turn === 20) instance.child.kill("SIGKILL");
      const page = await reply.catch(() => void failures++);
      if (!page) continue;
      instance.served++;
      seen.push(...page.items);
      next = page.next;
    }
    expect(ids(seen)).toEqual(await plainOrder({ run }, "item", "-a"));
    expect([failures, ...instances.map(({ served }) => served)]).toEqual([1, 10, 30]);
  },
);
