export interface ListMessages {
  loading: string;
  loadMore: string;
  loadPrevious: string;
  empty: string;
  noMatch: string;
  clearSearch: string;
  offline: string;
  error: string;
  moreError: string;
  retry: string;
  retryLimit: string;
  end: string;
  rowError: string;
  pull: string;
  release: string;
  refresh: string;
  refreshing: string;
  refreshed: string;
  refreshFailed: string;
  newItems(count: number): string;
  /** Announced when a page adds rows. */
  loaded(count: number): string;
  /** Announced when a new query has its rows. */
  results(count: number): string;
}

export const listMessages: ListMessages = {
  loading: "Loading…",
  loadMore: "Load more",
  loadPrevious: "Load earlier",
  empty: "Nothing here yet",
  noMatch: "No matches",
  clearSearch: "Clear search",
  offline: "You are offline. Loading resumes when you reconnect.",
  error: "Could not load the list.",
  moreError: "Could not load more.",
  retry: "Retry",
  retryLimit: "Still failing. Try again later.",
  end: "End of list",
  rowError: "Could not show this row.",
  pull: "Pull to refresh",
  release: "Release to refresh",
  refresh: "Refresh",
  refreshing: "Refreshing…",
  refreshed: "Up to date",
  refreshFailed: "Could not refresh",
  newItems: (count) => `${count} new`,
  loaded: (count) => `${count} more loaded`,
  results: (count) => `Results: ${count}`,
};
