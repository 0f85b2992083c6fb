import { fromUrl } from "unspool";
import { describe, expect, test } from "vitest";
import { apis } from "../../testing/api-shapes.js";
import { modelApi } from "../../testing/model-api.js";
import { collect, ids, load } from "../../testing/requests.js";

describe.each(apis)("%s", (_, path, way, param, reply, { options, tries, mute, total: counts } = {}) => {
  function open(total, own = options) {
    const api = modelApi({ way, param, reply, posted: options?.body }, total);
    return { ...api, source: fromUrl(`https://api.test${path}`, { ...own, fetch: api.fetch }) };
  }

  test("gives every item once, at any length, with no needless guess", async () => {
    for (const total of mute ? [8, 9, 4, 1, 0] : [8, 9, 4, 3, 1, 0]) {
      const { source, fetch, all } = open(total);
      expect(await collect(source, { key: false }), `${total} items`).toEqual(all);
      if (!tries) expect(fetch.urls.length, `${fetch.urls}`).toBeLessThanOrEqual(Math.ceil(total / 3) + 1);
      if (!tries && total > 3 && !options?.body)
        expect([...new URL(fetch.urls[1]).searchParams.keys()]).toContain(param);
    }
  });

  test("works with no guess under the options that inspect() gives", async () => {
    const pinned = (await open(8).source.inspect()).options;
    const { source, fetch, all } = open(8, { ...options, ...pinned });
    expect(await collect(source, { key: false }), JSON.stringify(pinned)).toEqual(all);
    if (!path.endsWith("page=0")) expect(fetch.urls.length).toBeLessThanOrEqual(4);
  });

  test("seeks if it counts, and reports no wrong total", async () => {
    const { source, all } = open(20);
    const page = await load(source, { kind: "index", index: 13 });
    expect(page.can.index).toBe(/page|offset/.test(way));
    expect(page.index).toBe(page.can.index ? 12 : 0);
    expect(ids(page)).toEqual(ids(all.slice(page.index, page.index + 3)));
    if (counts) expect(page.total).toBe(20);
    else if (!page.estimated) expect([undefined, 20]).toContain(page.total);
  });
});
