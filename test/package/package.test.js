// The packed library, in empty projects outside the checkout. It needs a build, which `npm test` makes.
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { execFile } from "node:child_process";
import { cp, mkdir, mkdtemp, readdir, readFile, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { entryPoints } from "../../scripts/entry-points.js";
import { bin, root } from "../../scripts/install.js";

/** What each entry point may ask an application to install. The others need nothing. */
const NEEDS = {
  "unspool/react": ["react", "@types/react"],
  "unspool/react/router": ["react", "@types/react", "react-dom"],
  "unspool/vue": ["vue"],
  "unspool/vue/router": ["vue"],
  "unspool/sql": ["kysely"],
};
const groups = new Map();
for (const { name } of entryPoints) {
  const peers = NEEDS[name]?.join(", ") ?? "nothing";
  groups.set(peers, [...(groups.get(peers) ?? []), name]);
}

let scratch, tarball, unpacked;

/** Resolves to what the command prints, or rejects with it. */
const run = (cwd, command, ...args) =>
  promisify(execFile)(command, args, { cwd, shell: command === "npm" && process.platform === "win32" }).then(
    ({ stdout }) => stdout,
    ({ stdout, message }) => Promise.reject(new Error(`${stdout}\n${message}`)),
  );

beforeAll(async () => {
  scratch = await mkdtemp(join(tmpdir(), "unspool-package-"));
  const [{ filename }] = JSON.parse(
    await run(root, "npm", "pack", "--json", "--ignore-scripts", "--pack-destination", scratch),
  );
  tarball = await readFile(join(scratch, filename));
  const first = join(scratch, "first");
  await mkdir(first);
  await writeFile(join(first, "package.json"), "{}");
  // Offline and with an empty cache, so that any dependency would fail the install.
  const offline = ["--offline", "--no-audit", "--cache", join(scratch, "cache")];
  await run(first, "npm", "install", ...offline, join(scratch, filename));
  unpacked = join(first, "node_modules/unspool");
});
afterAll(() => rm(scratch, { recursive: true, force: true }));

test("publint has nothing to say", async () => {
  const { messages, pkg } = await publint({ pack: { tarball: new Uint8Array(tarball).buffer } });
  expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
});

test("the types resolve under Node's rules and a bundler's", async () => {
  const { problems, entrypoints } = await checkPackage(createPackageFromTarballData(tarball), {
    excludeEntrypoints: ["styles.css"],
  });
  expect(Object.keys(entrypoints).length).toBeGreaterThanOrEqual(entryPoints.length);
  // The package is ESM only, and so leaves out `require` and resolvers that predate `exports`.
  const unsupported = ["node10", "node16-cjs"];
  expect(problems.filter(({ resolutionKind }) => !unsupported.includes(resolutionKind))).toEqual([]);
});

test("no declaration has the type any, written or inferred", async () => {
  const files = (await readdir(unpacked, { recursive: true })).filter((file) => file.endsWith(".d.ts"));
  expect(files.length).toBeGreaterThan(entryPoints.length);
  for (const file of files) {
    const code = (await readFile(join(unpacked, file), "utf8")).replace(/\/\*[^]*?\*\/|"[^"\n]*"/g, "");
    // A member may be named so.
    expect(code.match(/.*\bany\b(?!\??:).*/g), file).toBeNull();
  }
});

test("React's entry points are marked for the client, as Server Components need", async () => {
  for (const { file } of entryPoints.filter(({ name }) => name.startsWith("unspool/react")))
    expect(await readFile(join(unpacked, file), "utf8"), file).toMatch(/^"use client";/);
});

/** A project that has the package, and of the checkout's packages only these. */
async function createProject(peers) {
  const project = await mkdtemp(join(scratch, "project-"));
  await cp(unpacked, join(project, "node_modules/unspool"), { recursive: true });
  for (const peer of peers) {
    const link = join(project, "node_modules", peer);
    await mkdir(dirname(link), { recursive: true });
    await symlink(join(root, "node_modules", peer), link, "junction");
  }
  return project;
}

async function typeErrors(project, source, ...options) {
  await writeFile(join(project, "main.mts"), source);
  const strict =
    "--noEmit --strict --exactOptionalPropertyTypes --module nodenext --target es2022 --skipLibCheck false";
  return run(
    project,
    process.execPath,
    bin("typescript", "tsc"),
    ...strict.split(" "),
    ...options,
    "main.mts",
  );
}

const importing = (names) => names.map((name, at) => `export * as entry${at} from "${name}";`).join("\n");

test("a server's entry points need no DOM types", async () => {
  const project = await createProject(["@types/node", "kysely"]);
  const source = importing(["unspool", "unspool/server", "unspool/sql"]);
  expect(await typeErrors(project, source, "--lib", "es2022", "--types", "node")).toBe("");
});

test("a project that emits declarations can export what it makes with the package", async () => {
  const source = `
    import { createPager, fromUrl, withCache } from "unspool";
    import { pageHandler } from "unspool/server";
    import { List, Loader, Pagination, SearchBox, Table, useViewport } from "unspool/vue";
    export const source = withCache(fromUrl<{ id: number }>("/cities"));
    export const pager = createPager({ source });
    export const GET = pageHandler(source, { secret: "" });
    export const view = useViewport({ pager });
    export const components = { List, Loader, Pagination, SearchBox, Table };`;
  expect(await typeErrors(await createProject(["vue"]), source, "--declaration")).toBe("");
});

describe.each([...groups])("in a project with %s installed", (_, names) => {
  const peers = NEEDS[names[0]] ?? [];
  let project;

  beforeAll(async () => void (project = await createProject(peers)));

  test(`${names.join(", ")}: each imports with no DOM, and sets no global`, async () => {
    const script = `
      for (const peer of ${JSON.stringify(peers)}) if (peer[0] !== "@") await import(peer);
      // Node adds a global of its own when its fetch is first touched.
      void Response;
      const before = new Set(Reflect.ownKeys(globalThis));
      const empty = [];
      for (const name of ${JSON.stringify(names)}) if (!Object.keys(await import(name)).length) empty.push(name);
      const added = Reflect.ownKeys(globalThis).filter((key) => !before.has(key)).map(String);
      console.log(JSON.stringify({ empty, added }));`;
    const printed = await run(project, process.execPath, "--input-type=module", "-e", script);
    expect(JSON.parse(printed)).toEqual({ empty: [], added: [] });
  });

  test("their types check, with skipLibCheck off", async () => {
    expect(await typeErrors(project, importing(names))).toBe("");
  });
});
