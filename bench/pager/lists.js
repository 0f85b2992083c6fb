// The same list in each library: pages of 50 posts from a cursor API that answers at once.
import { InfiniteQueryObserver, QueryClient } from "@tanstack/query-core";
import { byCursor, createPager } from "../../dist/index.js";
import { PAGE, postsFrom } from "./posts.js";

// Made once, so that no library's time includes making its pages.
const made = [];
const pageAt = (first) => (made[first / PAGE] ??= { items: postsFrom(first), next: first + PAGE });

const like = (post) => ({ ...post, likes: post.likes + 1 });

export async function unspoolList(pages) {
  const pager = createPager({ source: byCursor(({ cursor = 0 }) => pageAt(cursor)), pageSize: PAGE });
  pager.subscribe(() => {});
  for (let loaded = 0; loaded < pages; loaded++) await pager.loadNext();
  return {
    append: pager.loadNext,
    update: (id) => pager.update(id, like),
    show: (index) => pager.show(index, index + 20),
    count: () => pager.state.count,
    likesOf: (id) => pager.state.at(id).likes,
    dispose: pager.dispose,
  };
}

/** At its best: nothing flattens the pages into rows, and an update is told which page holds the item. */
export function tanstackList(pages, structuralSharing) {
  const client = new QueryClient();
  const queryKey = ["posts"];
  const pageParams = Array.from({ length: pages }, (_, page) => page * PAGE);
  const observer = new InfiniteQueryObserver(client, {
    queryKey,
    queryFn: ({ pageParam }) => pageAt(pageParam),
    initialPageParam: 0,
    getNextPageParam: (page) => page.next,
    initialData: { pages: pageParams.map(pageAt), pageParams },
    staleTime: Infinity,
    gcTime: Infinity,
    structuralSharing,
  });
  const unsubscribe = observer.subscribe(() => {});
  const loaded = () => observer.getCurrentResult().data.pages;
  return {
    append: () => observer.fetchNextPage(),
    update: (id) =>
      client.setQueryData(queryKey, (data) => {
        const at = Math.floor(id / PAGE);
        const page = data.pages[at];
        const items = page.items.map((post) => (post.id === id ? like(post) : post));
        return { ...data, pages: data.pages.with(at, { ...page, items }) };
      }),
    count: () => loaded().length * PAGE,
    likesOf: (id) => loaded()[Math.floor(id / PAGE)].items[id % PAGE].likes,
    dispose: () => (unsubscribe(), client.clear()),
  };
}
