/** How long a reply asks the client to wait, in milliseconds. */
export function readRetryAfter(headers: Pick<Headers, "get">): number | undefined {
  // The server's own clock, where it is visible, since the client's may be wrong.
  const now = Date.parse(headers.get("date") ?? "") || Date.now();
  const spent = headers.get("x-ratelimit-remaining") === "0";
  const text = (headers.get("retry-after") ?? (spent ? headers.get("x-ratelimit-reset") : null))?.trim();
  if (!text) return undefined;
  const seconds = Number(text);
  // A number too large for a wait is a Unix time.
  const wait = seconds < 1e9 ? seconds * 1000 : (seconds * 1000 || Date.parse(text)) - now;
  return Number.isNaN(wait) ? undefined : Math.max(0, wait);
}
