import { byOffset, byPage, PagingError } from "unspool";

export const range = (from, to) => Array.from({ length: to - from + 1 }, (_, at) => from + at);
export const ids = (store) => store.state.items.map((item) => item.id);

/** Lets every promise that can settle do so, also under fake timers. */
export async function drain() {
  for (let turn = 0; turn < 60; turn++) await undefined;
}

/**
 * A table of `{ id, name }` in the order of `id`, behind each kind of source. `kind` is "offset", "page",
 * "keyset" (forwards only), "both" (also backwards, from the end and around a key) or "seek" (also by index).
 * While `manual` is set, each request waits in `pending` to be served and answered.
 */
export function createServer(
  count,
  kind = "keyset",
  { clamp = Infinity, total = kind !== "keyset", step = 1 } = {},
) {
  const server = {
    items: range(0, count - 1).map((at) => ({ id: at * step, name: `item ${at * step}` })),
    requests: [],
    pending: [],
    manual: false,
    /** Throws to fail a request. */
    check() {},
    add(item) {
      server.items = [...server.items, item].sort((a, b) => a.id - b.id);
    },
    remove(id) {
      server.items = server.items.filter((item) => item.id !== id);
    },
    change(id, fields) {
      server.items = server.items.map((item) => (item.id === id ? { ...item, ...fields } : item));
    },
    matching: (search) => (search ? server.items.filter((item) => item.name.includes(search)) : server.items),
    async answer(at = 0) {
      await drain();
      server.pending.splice(at, 1)[0].answer();
      await drain();
    },
  };

  function respond(request, read) {
    server.requests.push(request);
    return new Promise((resolve, reject) => {
      let reply;
      const serve = () => (reply ??= read(server.matching(request.search)));
      const answer = () => {
        try {
          server.check(request);
          resolve(serve());
        } catch (error) {
          reject(error);
        }
      };
      if (server.manual) server.pending.push({ request, serve, answer, fail: reject });
      else answer();
    });
  }

  const slice = (items, from, size) => ({
    items: items.slice(from, from + Math.min(size, clamp)),
    total: total ? items.length : undefined,
  });

  function keysetPage(all, position, wanted) {
    const size = Math.min(wanted, clamp);
    const below = (id) => all.filter((item) => item.id < id).length;
    const { cursor } = position;
    const end =
      position.kind === "end" ? all.length : position.kind === "before" ? below(cursor.id) : undefined;
    let from = position.index ?? 0;
    if (position.kind === "after") from = all.filter((item) => item.id <= cursor.id).length;
    if (position.kind === "around") from = Math.max(0, below(position.key) - (size >> 1));
    if (end !== undefined) from = Math.max(0, end - size);
    const items = all.slice(from, end ?? from + size);
    const more = from + items.length < all.length;
    const page = { items, next: more ? { id: items.at(-1)?.id ?? -Infinity } : null };
    if (kind !== "keyset") page.previous = from ? { id: items[0]?.id ?? Number.MAX_SAFE_INTEGER } : null;
    if (kind === "seek") page.index = from;
    return total ? { ...page, total: all.length } : page;
  }

  const can = { keyset: {}, both: { before: true, end: true, around: true } };
  can.seek = { ...can.both, index: true };
  if (kind === "offset")
    server.source = byOffset((request) =>
      respond(request, (all) => slice(all, request.offset, request.size)),
    );
  else if (kind === "page")
    server.source = byPage((request) =>
      respond(request, (all) => slice(all, (request.page - 1) * Math.min(request.size, clamp), request.size)),
    );
  else
    server.source = {
      can: can[kind],
      load: (request) =>
        respond({ ...request, ...request.query }, (all) => keysetPage(all, request.position, request.size)),
    };
  return server;
}

export const offline = () => {
  throw new PagingError("network", "Offline.");
};
