// Runs the demo for a test, as a process of its own on a database of its own.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "../../../scripts/install.js";

/** Seeded once and never written to again. Each test gets a copy. */
const SEEDED = join(root, ".cache/demo-for-tests");

export const temporaryFolder = () => mkdtempSync(join(tmpdir(), "unspool-demo-"));

/** Starts a script with these variables. `printed(pattern)` waits for output, and rejects if it ends first. */
export function launch(env, script = "examples/demo/main.js") {
  const child = spawn(process.execPath, [script], {
    cwd: root,
    env: { ...process.env, PORT: "0", DATABASE_URL: "", DEMO_BOT_INTERVAL: "0", ...env },
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  const ended = once(child, "close").then(([code]) => ({ code, output }));
  const printed = (pattern) =>
    new Promise((resolve, reject) => {
      const check = () => pattern.test(output) && resolve(pattern.exec(output)[0]);
      child.stdout.on("data", check);
      check();
      ended.then(() => reject(new Error(`The demo ended early:\n${output}`)));
    });
  return {
    ended,
    printed,
    listening: () => printed(/http:\/\/127\.0\.0\.1:\d+(?=\/)/),
    stop: (signal) => (child.kill(signal), ended),
  };
}

/** A new folder with a seeded database in it. */
export async function seededFolder() {
  const seeder = launch({ DEMO_DATA: SEEDED });
  await seeder.listening();
  await seeder.stop();
  const folder = temporaryFolder();
  cpSync(SEEDED, folder, { recursive: true });
  return folder;
}

/** A running demo. `pause` ends its process, and `resume` starts another on the same port and database. */
export async function startDemo(env = {}) {
  const DEMO_DATA = env.DATABASE_URL ? temporaryFolder() : await seededFolder();
  let server = launch({ DEMO_DATA, ...env });
  const origin = await server.listening();
  return {
    origin,
    folder: DEMO_DATA,
    pause: () => server.stop(),
    async resume() {
      server = launch({ DEMO_DATA, ...env, PORT: new URL(origin).port });
      await server.listening();
    },
    async stop() {
      await server.stop();
      rmSync(DEMO_DATA, { recursive: true, force: true });
    },
  };
}
