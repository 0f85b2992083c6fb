import type { Params, Route } from "./route.js";

export interface Match {
  route: Route;
  params: Params;
}

/** Decodes percent escapes, and leaves a malformed run of them as it was written. */
export function decode(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      return run;
    }
  });
}

/** The decoded segments of a path. Doubled and trailing slashes mean nothing. */
const segmentsOf = (path: string): string[] => path.split("/").filter(Boolean).map(decode);

export const sameSegment = (a: string, b: string): boolean =>
  a.normalize().toLowerCase() === b.normalize().toLowerCase();

type Captures = [name: string, value: string][];

function capture([part, ...parts]: string[], segments: string[]): Captures | undefined {
  if (part === undefined) return segments.length === 0 ? [] : undefined;
  if (part.startsWith("*")) return [[part.slice(1) || "*", segments.join("/")]];

  const [segment] = segments;
  const isParameter = part.startsWith(":");
  if (segment !== undefined && (isParameter || sameSegment(part, segment))) {
    const rest = capture(parts, segments.slice(1));
    if (rest) return isParameter ? [[part.replace(/^:|\?$/g, ""), segment], ...rest] : rest;
  }
  return isParameter && part.endsWith("?") ? capture(parts, segments) : undefined;
}

/** Sorts the more specific pattern first: a word, a parameter, the end, an optional one, the rest. */
function rankOf(parts: string[]): string {
  const ranks = parts.map((part) => {
    if (part.startsWith("*")) return 4;
    if (!part.startsWith(":")) return 0;
    return part.endsWith("?") ? 3 : 1;
  });
  return `${ranks.join("")}2`;
}

/** The most specific route for `pathname`; of equals, the first. */
export function matchRoutes(routes: readonly Route[], pathname: string): Match | undefined {
  const segments = segmentsOf(pathname);
  let best: (Match & { rank: string }) | undefined;
  for (const route of routes) {
    const parts = segmentsOf(route.path);
    const captures = capture(parts, segments);
    if (!captures) continue;
    const rank = rankOf(parts);
    if (!best || rank < best.rank) best = { route, params: Object.fromEntries(captures), rank };
  }
  return best;
}

export const isNotFound = (route: Route): boolean => /^\/?\*\w*$/.test(route.path);
