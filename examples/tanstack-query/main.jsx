import { QueryClient, QueryClientProvider, useInfiniteQuery } from "@tanstack/react-query";
import { createRoot } from "react-dom/client";
import { List } from "unspool/react";
import "unspool/styles.css";

async function fetchPage({ pageParam, signal }) {
  const response = await fetch(pageParam, { signal });
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return response.json();
}

const allItems = ({ pages }) => pages.flatMap((page) => page.items);

function Cities() {
  const { data, hasNextPage, isFetching, error, fetchNextPage } = useInfiniteQuery({
    queryKey: ["cities"],
    queryFn: fetchPage,
    initialPageParam: "/api/cities",
    getNextPageParam: (page) => page.next,
    select: allItems,
  });
  return (
    <List items={data} hasMore={hasNextPage} loading={isFetching} error={error} onLoadMore={fetchNextPage}>
      {(city) => <p>{`${city.name}, ${city.countryName}`}</p>}
    </List>
  );
}

createRoot(document.querySelector("#app")).render(
  <QueryClientProvider client={new QueryClient()}>
    <Cities />
  </QueryClientProvider>,
);
