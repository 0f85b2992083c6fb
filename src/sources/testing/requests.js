import { unspool } from "unspool";

export const rows = (count, from = 1) => Array.from({ length: count }, (_, at) => ({ id: from + at }));

export const ids = (page) => (page.items ?? page).map((item) => item.id);

/** Loads one page, as a pager would. */
export const load = (source, position = { kind: "start" }, { query, ...rest } = {}) =>
  source.load({
    position,
    size: 3,
    query: { search: "", filters: [], sort: [], ...query },
    signal: new AbortController().signal,
    fresh: false,
    emit() {},
    update() {},
    ...rest,
  });

/** Cursors pass through JSON, as they do in a snapshot. */
const stored = (cursor) => JSON.parse(JSON.stringify(cursor));
export const after = (page, removed) => ({ kind: "after", cursor: stored(page.next), removed });
export const before = (page) => ({ kind: "before", cursor: stored(page.previous) });

export async function collect(source, options) {
  const items = [];
  for await (const item of unspool(source, options)) items.push(item);
  return items;
}

/** A `fetch` that answers with what `handle(url, init)` returns, as JSON, and lists its calls in `.urls`. */
export function fakeFetch(handle) {
  async function fetch(url, init) {
    if (fetch.urls.push(url) > 200) throw new Error(`A request storm: ${fetch.urls.slice(0, 4)}`);
    const reply = await handle(new URL(url, "https://api.test"), init);
    return reply instanceof Response ? reply : Response.json(reply);
  }
  fetch.urls = [];
  return fetch;
}
