// node scripts/with-postgres.js <command...>: runs a command with TEST_DATABASE_URL set to a private server.
import { spawn, spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import {
  chownSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { aptInstall, onPath } from "./browser.js";
import { freePort } from "./free-port.js";

const DEBIAN = "/usr/lib/postgresql";

function findPrograms() {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => b - a) : [];
  const initdb =
    onPath("initdb") ?? versions.map((version) => join(DEBIAN, version, "bin/initdb")).find(existsSync);
  return initdb && dirname(realpathSync(initdb));
}

/** PostgreSQL refuses to run as root. */
function serverUser() {
  if (process.getuid?.() !== 0) return {};
  const id = (flag) => Number(spawnSync("id", [flag, "postgres"], { encoding: "utf8" }).stdout);
  if (!id("-u"))
    throw new Error('There is no "postgres" user to run the server. Add one, or do not run as root.');
  return { uid: id("-u"), gid: id("-g") };
}

/** Starts a server on loopback with its data in `folder`, which may hold the data of an earlier start. */
export async function startPostgres(folder, settings = {}) {
  const programs = findPrograms() ?? (aptInstall("postgresql") && findPrograms());
  if (!programs)
    throw new Error('PostgreSQL is not installed. On Debian: "sudo apt-get install postgresql".');
  const user = serverUser();
  const data = join(folder, "data");
  const passwordFile = join(folder, "password");
  function run(program, ...args) {
    const { status, stderr, error } = spawnSync(join(programs, program), args, {
      ...user,
      cwd: folder,
      encoding: "utf8",
    });
    if (status !== 0) throw new Error(`${program} failed: ${error?.message ?? stderr}`);
  }

  if (!existsSync(data)) {
    writeFileSync(passwordFile, randomUUID(), { mode: 0o600 });
    if (user.uid) for (const path of [folder, passwordFile]) chownSync(path, user.uid, user.gid);
    const access = ["--username=postgres", "--auth=scram-sha-256", `--pwfile=${passwordFile}`];
    run("initdb", "--pgdata", data, "--encoding=UTF8", "--no-locale", "--no-sync", ...access);
  }
  const port = await freePort();
  const all = {
    port,
    listen_addresses: "127.0.0.1",
    unix_socket_directories: "''",
    fsync: "off",
    ...settings,
  };
  const options = Object.entries(all).map(([name, value]) => `-c ${name}=${value}`);
  run(
    "pg_ctl",
    "start",
    "--wait",
    "--pgdata",
    data,
    "--log",
    join(folder, "log"),
    "--options",
    options.join(" "),
  );
  return {
    url: `postgres://postgres:${readFileSync(passwordFile, "utf8")}@127.0.0.1:${port}/postgres`,
    stop: () => run("pg_ctl", "stop", "--wait", "--pgdata", data, "--mode=fast"),
  };
}

async function main([command, ...args]) {
  if (!command) throw new Error("Usage: node scripts/with-postgres.js <command...>");
  const folder = mkdtempSync(join(tmpdir(), "unspool-postgres-"));
  let server;
  let child;
  // Passed on rather than obeyed, so that the server is always stopped.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => child?.kill(signal));
  try {
    server = await startPostgres(folder);
    child = spawn(command, args, {
      stdio: "inherit",
      env: { ...process.env, TEST_DATABASE_URL: server.url },
    });
    const [status] = await once(child, "exit");
    return status ?? 1;
  } finally {
    server?.stop();
    rmSync(folder, { recursive: true, force: true });
  }
}

if (realpathSync(process.argv[1]) === import.meta.filename) {
  process.exitCode = await main(process.argv.slice(2)).catch((error) => {
    console.error(error.message);
    return 1;
  });
}
