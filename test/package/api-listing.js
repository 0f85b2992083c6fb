// Describes the public API as text, one name to a line, from the types, the elements and the stylesheet.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { API, SignatureKind, SymbolFlags, TypeFlags } from "typescript/sync";
import { createWindow } from "unspool/dom";
import { defineElements, defineRouterElements } from "unspool/elements";
import { entryPoints } from "../../scripts/entry-points.js";
import { root } from "../../scripts/install.js";

export const LISTING = join(root, "docs/api.txt");

/** The types that name each tag's events. */
const EVENTS = {
  "unspool-list": "ListEventMap",
  "unspool-table": "TableEventMap",
  "unspool-router": "RouteEvent",
};

const sorted = (names) => [...new Set(names)].sort();
const indented = (lines) => lines.map((line) => `  ${line}`);
const isOurs = ({ path }) => !/node_modules\/|(^|\/)lib\.[\w.]+\.d\.ts$/.test(path);

/** Calls `use` with the type checker, and with each entry point's exports by name. */
export function withExports(use) {
  const api = new API({ cwd: root });
  try {
    const config = join(root, "tsconfig.json");
    const { checker } = api.createSnapshot({ openProjects: [config] }).getConfiguredProject(config);
    const resolve = (symbol) =>
      symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    const exportsOf = ({ source }) =>
      new Map(
        checker
          .getExportsOfModule(checker.getSymbolOfSourceFile(join(root, source)))
          .map((symbol) => [symbol.name, resolve(symbol)]),
      );
    return use(checker, new Map(entryPoints.map((entry) => [entry.name, exportsOf(entry)])));
  } finally {
    api.close();
  }
}

/** The members that this library declares, and the texts that a union allows. */
function membersOf(checker, type) {
  if (type.flags & TypeFlags.Union)
    return sorted(type.getTypes().flatMap((part) => membersOf(checker, part)));
  if (type.flags & TypeFlags.StringLiteral) return [JSON.stringify(type.value)];
  // A mapped type's members may have no declaration. Nor have two of a window's.
  const own = checker
    .getPropertiesOfType(type)
    .filter(({ name }) => !["globalThis", "undefined"].includes(name))
    .filter(({ declarations }) => !declarations.length || declarations.some(isOurs));
  return sorted(
    own.map(
      ({ name, flags }) =>
        name.replace(/^__@(\w+)@\d+$/, "[Symbol.$1]") + (flags & SymbolFlags.Optional ? "?" : ""),
    ),
  );
}

/** The members of a function's options, where their type has no exported name to list them under. */
function optionsOf(checker, symbol, exported) {
  const signatures = [SignatureKind.Call, SignatureKind.Construct].flatMap((kind) =>
    checker.getSignaturesOfType(checker.getTypeOfSymbol(symbol), kind),
  );
  return sorted(
    signatures
      .flatMap((signature) => signature.getParameters())
      // A destructured parameter's name begins with two underscores.
      .filter(({ name }) => /^(options|props|__)/.test(name))
      .flatMap((parameter) => {
        const type = checker.getNonNullableType(checker.getTypeOfSymbol(parameter));
        if (exported.has(/^\w*/.exec(checker.typeToString(type))[0])) return [];
        return membersOf(checker, type);
      }),
  );
}

function describeExports(checker, exports, exported) {
  return sorted(exports.keys()).flatMap((name) => {
    const symbol = exports.get(name);
    const members =
      symbol.flags & SymbolFlags.Type
        ? membersOf(checker, checker.getDeclaredTypeOfSymbol(symbol))
        : optionsOf(checker, symbol, exported);
    return [symbol.flags & SymbolFlags.Value ? name : `type ${name}`, ...indented(members)];
  });
}

/** The router reads its attributes once, and so observes none. */
const attributesOf = (element) =>
  element.observedAttributes ?? `${element}`.match(/(?<=getAttribute\(")[\w-]+/g);

function describeElements(checker, exports) {
  const { HTMLElement, CustomEvent } = createWindow();
  const defined = new Map();
  const customElements = { get: (tag) => defined.get(tag), define: (tag, made) => defined.set(tag, made) };
  for (const define of [defineElements, defineRouterElements])
    define({ HTMLElement, CustomEvent, customElements });
  const eventsOf = (tag) =>
    EVENTS[tag] ? membersOf(checker, checker.getDeclaredTypeOfSymbol(exports.get(EVENTS[tag]))) : [];
  return sorted(defined.keys()).flatMap((tag) => [
    `<${tag}>`,
    ...indented(sorted(attributesOf(defined.get(tag))).map((name) => `attribute ${name}`)),
    ...indented(eventsOf(tag).map((name) => `event ${name.replaceAll('"', "")}`)),
  ]);
}

function describeStyles() {
  const folder = join(root, "src/styles");
  const css = readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8"));
  return ["unspool/styles.css", ...indented(sorted(css.join("\n").match(/--unspool-[\w-]+/g)))];
}

export const describeApi = () =>
  withExports((checker, entries) => {
    const exported = new Set(
      [...entries.values()].flatMap((exports) =>
        [...exports].flatMap(([name, symbol]) => [name, symbol.name]),
      ),
    );
    const sections = [
      [
        '# The public API. "npm run api" writes this file, and a test compares it. Names are added, never removed.',
      ],
      ...[...entries].map(([name, exports]) => [
        name,
        ...indented(describeExports(checker, exports, exported)),
      ]),
      describeElements(
        checker,
        new Map([...entries.get("unspool/elements"), ...entries.get("unspool/router")]),
      ),
      describeStyles(),
    ];
    return `${sections.map((lines) => lines.join("\n")).join("\n\n")}\n`;
  });
