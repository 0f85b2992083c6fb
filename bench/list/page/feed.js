// What feeds Unspool's three renderers: a pager with its default settings.
import { byCursor, byOffset } from "unspool";
import { ESTIMATE, itemOf } from "./items.js";

const itemsFrom = (first, length) => Array.from({ length }, (_, at) => itemOf(first + at));

/** `paging` is "offset", "cursor", or "earlier" for a list whose previous page arrives on `prepend`. */
export function createFeed({ count, latency, paging = "offset" }) {
  const earlier = Promise.withResolvers();
  async function read(offset, size) {
    if (latency) await new Promise((resolve) => setTimeout(resolve, latency));
    return itemsFrom(offset, Math.min(size, count - offset));
  }
  const sources = {
    offset: () => byOffset(async ({ offset, size }) => ({ items: await read(offset, size), total: count })),
    cursor: () =>
      byCursor(async ({ cursor, size }) => {
        const offset = cursor ?? 0;
        return { items: await read(offset, size), next: offset + size < count ? offset + size : null };
      }),
    earlier: () => ({
      can: { before: true },
      async load({ position: { kind, cursor = 0 }, size }) {
        if (kind === "before") return { items: await earlier.promise, next: 0 };
        return { items: await read(cursor, size), next: cursor + size, previous: cursor };
      },
    }),
  };
  return {
    source: sources[paging](),
    /** Without the notice of an earlier page, the rows start at the top as the peers' do. */
    slots: paging === "earlier" ? { loadingMore: () => null, loadMore: () => null } : {},
    props: { estimate: ESTIMATE },
    prepend(pager, added) {
      const items = itemsFrom(-added, added);
      if (paging === "earlier") earlier.resolve(items);
      else for (const item of items.reverse()) pager.insert(item, { at: "start" });
    },
  };
}
