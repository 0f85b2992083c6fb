// Lets each command be the first in a fresh clone. It may import nothing but Node's own modules.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const root = join(import.meta.dirname, "..");

const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));

/** The script behind an installed package's command. */
export function bin(name, command = name) {
  const folder = join(root, "node_modules", name);
  const { bin: commands } = readJson(folder, "package.json");
  return join(folder, commands[command] ?? commands);
}

function isInstalled(folder) {
  // npm writes this file last, so an interrupted install has none.
  const record = join(folder, "node_modules/.package-lock.json");
  if (!existsSync(record)) return false;
  const installed = readJson(record).packages;
  return Object.entries(readJson(folder, "package-lock.json").packages).every(
    ([path, { version, optional, link }]) =>
      !path.startsWith("node_modules") || optional || link || installed[path]?.version === version,
  );
}

/** Installs the locked packages of `folder` unless they are all there. */
export function installPackages(folder = root) {
  if (isInstalled(folder)) return;
  console.log("Installing packages…");
  const { status } = spawnSync(
    "npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error",
    {
      cwd: folder,
      stdio: "inherit",
      shell: true,
    },
  );
  if (status === 0) return;
  console.error(`"npm ci" failed in ${folder}. Its own output above has the cause.`);
  process.exit(1);
}
