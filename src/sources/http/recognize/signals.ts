import { readCount } from "../../callback.js";
import { siblingOf, type Field } from "./fields.js";

/** What a reply says of its place in the list. */
export interface Signals {
  /** It says in so many words whether more items follow. */
  readonly more?: boolean;
  readonly pageCount?: number;
  /** The page size that the server used. */
  readonly size?: number;
  /** The fields that echo the page's number and its offset. */
  readonly page?: Field;
  readonly offset?: Field;
}

const MORE =
  /^((has|is)?more(records?|results?|items|data|pages|entries|rows|itemsincollection|after)?(available|exists?)?|(has|is)?next(page)?(exists|available)?|istruncated|exceededtransferlimit)$/;
const LAST = /^(is)?(last(page)?|end|done|endof(stream|list|results|records))$/;
const PAGE_COUNT = /^((total|nb|num|numberof|max)pages?(count)?|pages?(count|total)|pages|lastpage)$/;
const PAGE = /^((current)?page(number|num|no|index)?|current)$/;
const OFFSET = /^((page)?offset|retstart|skip(count)?|start(at|index|position)?|from)$/;
const SIZE = /^(limit|\w*perpage|page(size|len)|maxresults)$/;
const COUNTED =
  "(items?|results?|records?|elements|docs|documents|hits|entries|rows|objects|matches|resources)";

const REMAINING = new RegExp(`^(remaining${COUNTED}(count)?|${COUNTED}remaining)$`);

/** From the most to the least telling. A total of the filtered items beats one of all. */
const TOTALS = [
  /^(recordsfiltered|filter(ed)?count|totalfiltered|numbermatched)$/,
  new RegExp(`^(estimated)?total(num(ber)?(of)?)?${COUNTED}?(count|size|available|found)?$`),
  new RegExp(`^(numfound|nbhits|found|hitcount|resultsizeestimate|fullcount|${COUNTED}total(count)?)$`),
];
/** These count the whole list in some APIs, and one page in others. */
const COUNT = new RegExp(`^(${COUNTED}?count|(nb|num|numberof)${COUNTED}|hits|results|items)$`);

function readFlag({ name, value }: Field): boolean | undefined {
  if (typeof value === "boolean") return value;
  const text = typeof value === "object" ? "" : String(value).trim().toLowerCase();
  if (text === "true" || text === "false") return text === "true";
  return /^(has|is|more)/.test(name) && /^[01]$/.test(text) ? text === "1" : undefined;
}

function readMore(fields: readonly Field[]): boolean | undefined {
  const flags = fields.filter(
    (field) => (MORE.test(field.name) || LAST.test(field.name)) && readFlag(field) !== undefined,
  );
  const flag = flags.find(({ name }) => MORE.test(name)) ?? flags[0];
  if (flag) return readFlag(flag) === MORE.test(flag.name);
  // A bare "remaining" may be a quota, so it counts only beside a place in the list.
  const left = fields.find(
    (field) =>
      REMAINING.test(field.name) || (field.name === "remaining" && siblingOf(fields, field, "cursor")),
  );
  return readCount(left?.value) ? true : undefined;
}

const numeric = (fields: readonly Field[]): Field[] =>
  fields.filter(
    ({ trusted, value, parent }) =>
      trusted && readCount(value) !== undefined && !/^(next|prev|last)/.test(parent),
  );

const countsPages = ({ name, parent }: Field): boolean =>
  PAGE_COUNT.test(name) || (parent === "pages" && /^(total|count)$/.test(name));

export function readSignals(fields: readonly Field[]): Signals {
  const numbers = numeric(fields);
  const named = (names: RegExp) => numbers.find(({ name }) => names.test(name));
  const pageCount =
    numbers.find((field) => countsPages(field) && field.name !== "lastpage") ?? named(/^lastpage$/);
  const number = numbers.find((field) => field.name === "number" && siblingOf(fields, field, "size"));
  return {
    more: readMore(fields.filter(({ trusted }) => trusted)),
    pageCount: readCount(pageCount?.value),
    size: readCount(named(SIZE)?.value),
    page: number ?? named(PAGE),
    offset: named(OFFSET),
  };
}

/**
 * Finds the total in a first page that holds `count` items, where `sizes` were asked for or echoed. The
 * names are the array's and then what the URL may call its items.
 */
export function findTotal(
  fields: readonly Field[],
  [itemsName = "", ...nouns]: readonly string[],
  count: number,
  sizes: unknown[],
): Field | undefined {
  const numbers = numeric(fields).filter((field) => !countsPages(field) && Number(field.value) >= count);
  const nameOf = ({ name, parent }: Field) =>
    parent === "total" && /^(value|count|items)$/.test(name) ? parent : name;
  // A field that names the items, as `total_posts` does, beats a bare `total`.
  const own = `${itemsName.replace(/s$/, "")}s?`;
  const totalOf = (noun: string) => new RegExp(`^total${noun}(count)?$`);
  const [filtered, ...others] = TOTALS;
  for (const names of [filtered!, totalOf(own), ...others, ...nouns.map(totalOf)]) {
    const found = numbers.find((field) => names.test(nameOf(field)));
    if (found) return found;
  }
  const ownCount = new RegExp(`^${own}(count|total)$`);
  // Beside another name for the page's size, `size` is the list's.
  const sized = numbers.some(({ name }) => /^(page(size|len)|perpage)$/.test(name));
  return numbers.find(
    ({ name, value }) =>
      (COUNT.test(name) || ownCount.test(name) || (sized && name === "size")) &&
      Number(value) > count &&
      !sizes.some((size) => Number(size) === Number(value)),
  );
}

export function isEstimate(fields: readonly Field[], total: Field): boolean {
  return (
    /estimate/.test(total.name) ||
    siblingOf(fields, total, "relation")?.value === "gte" ||
    fields.some(({ name, value }) => /^(numfoundexact|exhaustivenbhits)$/.test(name) && value === false)
  );
}
