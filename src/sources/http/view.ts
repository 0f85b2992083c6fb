import { PagingError } from "../../core/error.js";
import { readCount } from "../callback.js";
import { digest } from "../digest.js";
import type { Convention } from "./convention.js";
import { isObject, tooDeep } from "./json.js";
import type { UrlOptions } from "./options.js";
import { fieldAt, readFields, readPath, type Field } from "./recognize/fields.js";
import { findItems } from "./recognize/items.js";
import { linkFields } from "./recognize/links.js";
import { paramsWithRole, plainName } from "./recognize/param-names.js";
import { findTotal, isEstimate, readSignals, type Signals } from "./recognize/signals.js";
import { tokenFields } from "./recognize/tokens.js";
import type { Params } from "./request-params.js";
import { blamesCursor, messageIn } from "./status-error.js";
import type { Reply } from "./transport.js";

/** A reply, taken apart. */
export interface View {
  readonly url: URL;
  /** The parameters of the request. */
  readonly params: Params;
  readonly items: readonly unknown[];
  /** Known once a page has had items. */
  readonly itemsPath?: string;
  /** Equal for two pages with the same items. Undefined for an empty page. */
  readonly digest?: string;
  readonly fields: readonly Field[];
  readonly signals: Signals;
  readonly total?: number;
  readonly totalPath?: string;
  readonly estimated?: boolean;
  /** The value at a path, or what a function in the options makes of the reply. */
  read(from: string | Exclude<UrlOptions<unknown>["next"], undefined>): unknown;
}

/** The page size in the request, or else the one that the reply states. */
export const sizeAsked = ({ params, signals }: View): number | undefined =>
  readCount(params.get(paramsWithRole(params, "size")[0] ?? "")) ?? signals.size;

const describe = (body: unknown): string =>
  isObject(body)
    ? `{ ${Object.keys(body).slice(0, 12).join(", ")} }`
    : String(JSON.stringify(body)).slice(0, 40);

/** Some APIs report failure under status 200. Errors beside items are a partial success. */
function throwIfFailed(body: unknown, hasItems: boolean, { where, status }: Reply): void {
  if (!isObject(body)) return;
  const value = (key: string) => readPath(body, key);
  const filled = (part: unknown) =>
    typeof part === "object"
      ? Object.keys(part ?? {}).length > 0
      : part && !/^(0|false|none|ok)$/i.test(`${part}`);
  const refused =
    ["ok", "success"].some((key) => String(value(key)) === "false") ||
    ["status", "stat"].some((key) => /^(error|fail(ed|ure)?|[45]\d\d)$/i.test(String(value(key))));
  if (
    hasItems ||
    !(refused || ["error", "errors", "error_message", "error_code"].some((key) => filled(value(key))))
  )
    return;
  const said = messageIn(body) ?? describe(body);
  const kind = /rate.?limit|too many requests/i.test(said)
    ? "rate-limit"
    : blamesCursor(said)
      ? "cursor"
      : "http";
  throw new PagingError(kind, `${where} answered ${status} with an error: ${said}`, { status, cause: body });
}

const holdsAList = (body: unknown): boolean =>
  Object.entries(Object(body)).some(
    ([key, part]) => Array.isArray(part) && part.length && !/^errors?$/i.test(key),
  );

function locateItems(
  body: unknown,
  read: View["read"],
  url: URL,
  given: UrlOptions<unknown>["items"],
  known?: string,
) {
  const from = given ?? known;
  const path = typeof from === "string" ? from : undefined;
  const found = from === undefined ? undefined : read(from);
  if (Array.isArray(found)) return { path, items: found as unknown[] };
  // Some APIs key their items by id.
  if (given !== undefined && isObject(found) && Object.values(found).every(isObject))
    return { path, items: Object.values(found) };
  if (found === null) return { path, items: [] };
  if (given !== undefined) return undefined;
  const other = findItems(body, url);
  // An empty page may leave its array out, and another array must not stand in for it.
  return known === undefined || !other?.items.length ? other : undefined;
}

/** Many APIs leave out an empty array. The rest of the reply must then show that it is a page. */
function isEmptyPage(body: unknown, fields: readonly Field[], params: Params): boolean {
  if (!isObject(body)) return false;
  const values = fields.filter(({ path }) => !path.startsWith("header:"));
  if (
    values.every(
      ({ name, value }) =>
        /^(kind|etag)$/.test(name) || (value === null && /^(data|items|results)$/.test(name)),
    )
  )
    return true;
  const { more, page, offset } = readSignals(fields);
  const leads = [
    ...linkFields(fields, "next"),
    ...linkFields(fields, "previous"),
    ...tokenFields(fields, params),
  ];
  return (
    more !== undefined ||
    leads.length > 0 ||
    Boolean(page ?? offset) ||
    values.some(
      ({ trusted, name, value }) =>
        trusted && /total|count$|found|estimate/.test(name) && readCount(value) === 0,
    )
  );
}

function itemsDigest(items: readonly unknown[], where: string): string | undefined {
  // Ids where there are any, since other fields may change from one request to the next.
  const ends = [items[0], items.at(-1)].map((item) => readPath(item, "id") ?? item);
  try {
    return items.length ? digest([items.length, ends]) : undefined;
  } catch (cause) {
    throw tooDeep(where, cause);
  }
}

export function readView(
  reply: Reply,
  body: unknown,
  params: Params,
  options: UrlOptions<unknown>,
  known?: Convention,
): View {
  const { url, headers, status, where } = reply;
  let fields: readonly Field[] = [];
  const read: View["read"] = (from) =>
    typeof from === "function"
      ? from(body as never, { url, headers, status })
      : (fieldAt(fields, from)?.value ?? readPath(body, from));

  // The application's function expects a page, and would fail on an error object with a worse message.
  if (typeof options.items === "function") throwIfFailed(body, holdsAList(body), reply);
  const found = locateItems(body, read, url, options.items, known?.items);
  const items = found?.items ?? [];
  throwIfFailed(body, items.length > 0, reply);
  fields = readFields(body, headers, found?.path ?? (Array.isArray(body) ? "" : undefined));
  if (!found) {
    const elsewhere = findItems(body, url);
    if (!isEmptyPage(body, fields, params) || (elsewhere?.items.length && !known?.items)) {
      const path = options.items ?? known?.items;
      const hint = elsewhere?.items.length
        ? `{ items: "${elsewhere.path}" }`
        : '{ items: "..." } with their path';
      const at = typeof path === "string" ? ` at "${path}"` : "";
      throw new PagingError(
        "parse",
        `Found no array of items${at} in the reply from ${where}, which is ${describe(body)}. Pass ${hint} to fromUrl.`,
      );
    }
  }

  const signals = readSignals(fields);
  const sizes = [signals.size, ...paramsWithRole(params, "size").map((name) => params.get(name))];
  const totalFrom = options.total ?? known?.total;
  const nouns = [found?.path?.split(".").at(-1) ?? "", ...url.pathname.split("/").slice(-2)].map(plainName);
  const totalField =
    typeof totalFrom === "string"
      ? fieldAt(fields, totalFrom)
      : totalFrom === undefined && !known?.opening
        ? findTotal(fields, nouns, items.length, sizes)
        : undefined;
  return {
    url,
    params,
    items,
    itemsPath: items.length ? found?.path : known?.items,
    digest: itemsDigest(items, where),
    fields,
    signals,
    total: readCount(totalFrom ? read(totalFrom) : totalField?.value),
    totalPath: totalField?.path,
    estimated: totalField && isEstimate(fields, totalField),
    read,
  };
}
