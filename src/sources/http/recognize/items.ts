import { PagingError } from "../../../core/error.js";
import { isObject } from "../json.js";
import { MAX_DEPTH, readPath } from "./fields.js";
import { plainName } from "./param-names.js";

const USUAL =
  /^(items?|data|results?|records|values?|hits|docs|documents|content|entry|entries|rows|list|children|members?|edges|nodes|elements|resources|objects|features|collection|feed|payload|response)$/;
const NEVER =
  /^(errors?|warnings?|links?|included|includes|facets?|facet(fields|counts)|aggregations|schemas|context|sort(s|by)?|orderby)$/;
const BESIDE =
  /^(messages|notices|meta(data)?|pag(ination|ing)|filters?|columns|fields|headers|suggestions|breadcrumbs|actions|groupby|linked|references|refinements|tags|categories|ads|related|permissions)$/;

const VERB = /^(search|list|get|query|find|all|index)$/;
const PAGING_KEY = /^(next|total|hasmore|perpage|page(size|info)|pagination)/;

interface Candidate {
  readonly path: string;
  readonly items: readonly unknown[];
  readonly score: number;
}

function scoreOf(names: readonly string[], items: readonly unknown[], mentioned: readonly string[]): number {
  const name = names.at(-1)!;
  const matches = (word: string | undefined) =>
    word && (word === name || word === `${name}s` || `${word}s` === name);
  let score = -names.length;
  // The last part of the URL says more than an earlier one: /users/7/posts lists posts.
  if (matches(mentioned.at(-1))) score += 60;
  else if (USUAL.test(name)) score += 40;
  else if (VERB.test(mentioned.at(-1) ?? "") && matches(mentioned.at(-2))) score += 35;
  else if (mentioned.some(matches)) score += 10;
  else if (BESIDE.test(name)) score -= 30;
  if (names.slice(0, -1).some((parent) => BESIDE.test(parent) && !mentioned.includes(parent))) score -= 70;
  if (items.length) score += typeof items[0] === "object" ? 20 : -25;
  return score;
}

function candidatesIn(body: unknown, mentioned: readonly string[]): Candidate[] {
  const candidates: Candidate[] = [];
  function visit(value: unknown, keys: readonly string[], names: readonly string[], bonus = 0): void {
    if (Array.isArray(value))
      candidates.push({
        path: keys.join("."),
        items: value,
        score: scoreOf(names, value, mentioned) + bonus,
      });
    if (!isObject(value) || keys.length >= MAX_DEPTH) return;
    // Items tend to lie beside what is said of their pages.
    const paged = Object.keys(value).some((key) => PAGING_KEY.test(plainName(key)));
    for (const [key, inner] of Object.entries(value)) {
      const name = plainName(key);
      if (NEVER.test(name) && (name !== mentioned.at(-1) || key.startsWith("_"))) continue;
      if (inner && typeof inner === "object") visit(inner, [...keys, key], [...names, name], paged ? 5 : 0);
    }
  }
  visit(body, [], []);
  return candidates.sort((a, b) => b.score - a.score);
}

/** Finds the array that holds a reply's items. Throws if two are equally likely. */
export function findItems(body: unknown, url: URL): Omit<Candidate, "score"> | undefined {
  if (Array.isArray(body)) {
    const wrapped = body.length === 2 && isObject(body[0]) && Array.isArray(body[1]);
    return wrapped ? { path: "1", items: body[1] } : { path: "", items: body };
  }
  const named = readPath(body, "meta.key");
  const mentioned = [
    ...url.pathname.replace(/\.(json|list|php)$/, "").split(/[/.]/),
    ...(typeof named === "string" ? [named] : []),
  ]
    .map((part) => plainName(part.replace(/:.*/, "")))
    .filter(Boolean);
  const [best, ...others] = candidatesIn(body, mentioned);
  const rival = others.find(({ score, items }) => score === best!.score && items.length);
  if (!best || !rival) return best;
  // A GraphQL connection may hold the same items twice.
  if (/(edges|nodes)$/.test(best.path) && /(edges|nodes)$/.test(rival.path))
    return best.path.endsWith("nodes") ? best : rival;
  throw new PagingError(
    "config",
    `Both "${best.path}" and "${rival.path}" could hold the items. Pass { items: "${best.path}" } or the other to fromUrl.`,
  );
}
