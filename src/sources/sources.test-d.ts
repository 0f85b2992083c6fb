import {
  byCursor,
  byOffset,
  byPage,
  fromArray,
  fromGraphQL,
  fromHtml,
  fromUrl,
  unspool,
  withCache,
  withRetry,
  type CursorRequest,
  type HtmlItem,
  type Source,
} from "unspool";
import { parseHTML } from "unspool/dom";
import * as v from "valibot";
import { expectTypeOf } from "vitest";
import { z } from "zod";

type Post = { id: number };
declare const posts: Post[];
declare function itemOf<T>(source: Source<T>): T;
declare function postsAfter(cursor: string | undefined): Promise<{ items: Post[]; next: string | null }>;

expectTypeOf(itemOf(byPage(async () => posts))).toEqualTypeOf<Post>();
expectTypeOf(itemOf(byOffset(() => ({ items: posts, total: null })))).toEqualTypeOf<Post>();
expectTypeOf(itemOf(byCursor(({ cursor }) => postsAfter(cursor)))).toEqualTypeOf<Post>();
expectTypeOf(itemOf(byCursor(async () => posts, { cursorOf: (post) => post.id }))).toEqualTypeOf<Post>();
expectTypeOf(unspool(withCache(withRetry(fromArray(posts))))).toExtend<AsyncIterable<Post>>();
// @ts-expect-error Once the cursor's type is named, `next` must have it.
byCursor(({ cursor }: CursorRequest<number>) => postsAfter(`${cursor}`));
// @ts-expect-error The items are missing.
byOffset(() => ({ data: posts }));

expectTypeOf(itemOf(fromUrl("/"))).toBeUnknown();
expectTypeOf(
  itemOf(fromUrl<Post>("/", { fetch, items: (body: { rows: Post[] }) => body.rows })),
).toEqualTypeOf<Post>();

// A schema gives its output's type, not its input's.
const zod = z.object({ id: z.string().transform(Number) });
const valibot = v.object({ id: v.pipe(v.string(), v.transform(Number)) });
expectTypeOf(itemOf(fromUrl("/", { decode: zod }))).toEqualTypeOf<Post>();
expectTypeOf(itemOf(fromUrl("/", { decode: valibot }))).toEqualTypeOf<Post>();
expectTypeOf(
  itemOf(fromUrl("/", { decode: async (raw: { n: string }) => ({ id: +raw.n }) })),
).toEqualTypeOf<Post>();
expectTypeOf(itemOf(fromGraphQL("/", { query: "", decode: zod }))).toEqualTypeOf<Post>();
// @ts-expect-error The schema gives another type than was named.
fromUrl<{ id: string }>("/", { decode: zod });

expectTypeOf(itemOf(fromHtml("/", { items: "li", parser: parseHTML }))).toEqualTypeOf<HtmlItem>();
expectTypeOf(
  itemOf(fromHtml("/", { items: "li", decode: (row) => ({ id: +row.id }) })),
).toEqualTypeOf<Post>();
