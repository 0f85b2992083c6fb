import {
  byCursor,
  byOffset,
  byPage,
  connectLive,
  createPager,
  createPages,
  fromArray,
  withCache,
  withRetry,
  type Pager,
  type PagingError,
} from "unspool";
import { expectTypeOf } from "vitest";

type Post = { id: number; title: string; liked: boolean };
declare const post: Post;
declare function page(request: unknown): Promise<{ items: Post[]; total: number; next: string | null }>;
declare function savePost(post: Post): Promise<Post>;
declare function ping(): Promise<void>;

// The item's type comes from the source, through any wrappers.
expectTypeOf(createPager({ source: byPage(page) })).toEqualTypeOf<Pager<Post>>();
expectTypeOf(createPager({ source: byOffset(async () => [post]) })).toEqualTypeOf<Pager<Post>>();
expectTypeOf(createPager({ source: fromArray([post]), initial: [] })).toEqualTypeOf<Pager<Post>>();

const pager = createPager({
  source: withCache(withRetry(byCursor(({ size }) => page(size))), { name: "posts" }),
  key: (item) => (expectTypeOf(item).toEqualTypeOf<Post>(), item.id),
  searchLocally: (item, text) => item.title.includes(text),
  onPage: ({ items }) => expectTypeOf(items).toEqualTypeOf<readonly Post[]>(),
});
expectTypeOf(pager.state.items).toEqualTypeOf<readonly Post[]>();
expectTypeOf(pager.state.at(0)).toEqualTypeOf<Post | undefined>();
expectTypeOf(createPages(pager).state.items).toEqualTypeOf<readonly Post[]>();

createPager({ source: byPage(page), key: "title" });
// @ts-expect-error A post has no such field.
createPager({ source: byPage(page), key: "slug" });
// @ts-expect-error A search serves the same items.
createPager({ source: byPage(page), searchSource: fromArray([{ id: 1 }]) });

// Edits take and give the source's items.
void pager.update(1, (item) => ({ ...item, liked: !item.liked }), { save: savePost });
void pager.insert(post, { at: "sorted", save: ping });
void pager.removeWhere((item) => item.liked, { save: (item) => fetch(`/posts/${item.id}`) });
// @ts-expect-error Fields are missing.
void pager.insert({ id: 1 });
// @ts-expect-error A field keeps its type.
void pager.update(1, (item) => ({ ...item, liked: "yes" }));

connectLive(pager, (send) => {
  send({ type: "insert", item: post });
  // @ts-expect-error A feed sends whole items.
  send({ type: "update", item: { id: 1 } });
});

// An error is there exactly when the status says so.
const { next } = pager.state;
if (next.status === "error") expectTypeOf(next.error).toEqualTypeOf<PagingError>();
const result = await pager.remove(1);
if (!result.ok) expectTypeOf(result.error).toEqualTypeOf<PagingError>();
