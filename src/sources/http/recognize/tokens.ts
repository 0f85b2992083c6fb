import { readCount } from "../../callback.js";
import { isObject } from "../json.js";
import { paramsWithRole, inStyle, paramRole, plainName, splitParam } from "./param-names.js";
import type { Params } from "../request-params.js";
import type { Field } from "./fields.js";
import { readSignals } from "./signals.js";

const NEXT_TOKEN =
  /^next(?!sync|poll)(\w*(cursor|token|marker|offset)\w*|(page|start|record)?(key|id|start|index|position|number|num|no)?|page\w*|(max|min|since|after|starting)\w*|skip|batch|from|before|continuation|startat)$/;
const BARE_TOKEN =
  /^((end|after|last|page|paging|pagination|scroll)?cursor(next)?|after|startingafter|searchafter|continue|(continuation|page|paging|pagination|resumption|skip)token|continuation(key)?|paginationkey|marker|bookmark|scrollid|offset|last(evaluated)?key|lastid)$/;

/** Parameters that go by another name than their field, the likeliest first. */
const PARAMS: readonly (readonly [RegExp, readonly string[]])[] = [
  [/^(endcursor|after)$/, ["after", "cursor"]],
  [/^aftercursor$/, ["cursor", "after"]],
  [/^(lastcursor|cursornext)$/, ["cursor", "after"]],
  [/^lastid$/, ["after", "after_id", "starting_after", "last_id"]],
  [/^lastevaluatedkey$/, ["ExclusiveStartKey", "lastEvaluatedKey", "startKey"]],
  [/^nextbatch$/, ["from", "since"]],
  [/^nextpage(number|num|no)$/, ["page"]],
  [/^nextpagestart$/, ["start"]],
  [/^nextpageoffset$/, ["offset", "page_offset"]],
  [/^startindex$/, ["startIndex", "start"]],
  [/^vidoffset$/, ["vidOffset"]],
];
const OTHER_PARAMS = ["cursor", "start_cursor", "after", "page_token", "pagination_token", "offset", "next"];

/** Null, absent or empty. Zero is a token only where the reply says that more follows. */
export function isBlank(value: unknown, more?: boolean): boolean {
  if (typeof value === "object" && value) return Object.values(value).every((part) => part == null);
  const text = String(value ?? "").trim();
  return /^(|null|false|true)$/i.test(text) || (/^(0|-1)$/.test(text) && !more);
}

const underNext = ({ parent, name, key }: Field): boolean =>
  /^next(page|cursor)?$/.test(parent) &&
  (BARE_TOKEN.test(name) || /^(token|since)$/.test(name) || /page|offset/.test(paramRole(key) ?? ""));

function rank(field: Field, params: Params): number {
  const { name, key, value, parent } = field;
  const counts = readCount(value) !== undefined && /page|offset/.test(name);
  if (underNext(field)) return counts ? 2 : 1;
  if (/^(next|prev)/.test(parent)) return 0;
  if (NEXT_TOKEN.test(name))
    return isObject([value].flat()[0]) && !/key|cursor|token/.test(name) ? 0 : counts ? 2 : 1;
  if (!BARE_TOKEN.test(name) || (name === "offset" && (typeof value !== "string" || counts))) return 0;
  if (isObject(value) && !name.endsWith("key")) return 0;
  const echoed = value != null && String(params.get(inStyle(key, params))) === String(value);
  return echoed ? 0 : name === "lastid" ? 4 : 3;
}

/** An offset that echoes neither the request nor the start of the list says where the next page begins. */
function isNextOffset({ name, value }: Field, fields: readonly Field[], params: Params): boolean {
  if (!/^(vid)?offset$/.test(name) || !(readCount(value)! > 1)) return false;
  const { more, page } = readSignals(fields);
  const placed = [...params].some(([key, sent]) =>
    paramRole(key) === "offset" ? `${sent}` === `${value}` : /page|token|lastItem/.test(paramRole(key) ?? ""),
  );
  return more !== undefined && !page && !placed;
}

/** The fields that would hold the next token, the likeliest first. */
export function tokenFields(fields: readonly Field[], params: Params): Field[] {
  return fields
    .filter(({ trusted }) => trusted)
    .map((field) => ({ field, rank: rank(field, params) || (isNextOffset(field, fields, params) ? 4 : 0) }))
    .filter(({ rank }) => rank)
    .sort((a, b) => a.rank - b.rank)
    .map(({ field }) => field);
}

/** An object whose entries are all parameters of the next request. */
export const findParamsObject = (fields: readonly Field[]): Field | undefined =>
  fields.find(
    ({ trusted, name, value }) =>
      trusted &&
      isObject(value) &&
      /^(continue|next(page)?(params|parameters|query|args))$/.test(name) &&
      !isBlank(value),
  );

export const findPreviousToken = (fields: readonly Field[], next: string): Field | undefined =>
  fields.find(
    ({ trusted, name }) =>
      trusted && name.startsWith("prev") && name.replace(/^prev(ious)?/, "next") === next,
  );

function namesFor({ key, name, path, value }: Field): readonly string[] {
  const listed = PARAMS.find(([names]) => names.test(name))?.[1];
  if (listed) return listed;
  if (name === "next")
    return readCount(value) === 2
      ? ["page", "offset"]
      : typeof value === "number"
        ? ["offset", "cursor", "page", "until"]
        : ["cursor", "next", "start"];
  const spelled = path.startsWith("header:")
    ? key
        .replace(/^.*?(?=next|cursor|continu)/, "")
        .replaceAll("-", "_")
        .replace(/ntoken$/, "nToken")
    : key.replace(/^_+/, "");
  const rest = spelled.replace(/^next[_-]?/i, "");
  const bare = /^next[A-Z]/.test(spelled) ? rest.replace(/^./, (first) => first.toLowerCase()) : rest;
  // "token" alone is mostly a credential.
  if (name === "nexttoken") return [spelled, "pagination_token", "next", bare];
  if (path === "pagination.next_key") return [bare, "pagination.key", spelled];
  return name === "nextpage" && readCount(value) !== undefined ? [bare] : [bare, spelled];
}

/** The parameters that may carry a token, the likeliest first. One that the request already has is certain. */
export function tokenParams(field: Field, params: Params): string[] {
  // `after` goes with Relay's `first` and with JSON:API's `page[size]`.
  const likesAfter =
    /^(after)?cursor$/.test(field.name) &&
    (params.has("first") || (field.name !== "cursor" && params.has("page[size]")));
  const names = [...(likesAfter ? ["after"] : []), ...namesFor(field)].map((name) =>
    // OData keeps `$` for its own words.
    params.has("$top") && !/^skip/i.test(name) ? name : inStyle(name, params),
  );
  const counts = readCount(field.value) !== undefined && /page|offset/.test(paramRole(names[0]!) ?? "");
  const present =
    names.find((name) => params.has(name) && plainName(splitParam(name)[1]) !== "token") ??
    paramsWithRole(params, counts ? paramRole(names[0]!)! : "token")[0];
  if (present) return [present];
  return [...new Set([...names, ...(counts ? [] : OTHER_PARAMS)])];
}
