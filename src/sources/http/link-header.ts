export interface Link {
  readonly url: string;
  /** In lower case. */
  readonly rels: readonly string[];
  /** By lower-case name. */
  readonly params: ReadonlyMap<string, string>;
}

const URL_OR_PARAM = /<([^<>]*)>|;\s*([\w*-]+)\s*(?:=\s*(?:"((?:[^"\\]|\\.)*)"|([^;,]*)))?/g;

/** Reads a Link header (RFC 8288). Commas and semicolons may occur inside its URLs and quoted values. */
export function parseLinkHeader(header: string | null): Link[] {
  const links: { url: string; params: Map<string, string> }[] = [];
  for (const [, url, name = "", quoted, bare = ""] of (header ?? "").matchAll(URL_OR_PARAM)) {
    const params = links.at(-1)?.params;
    if (url !== undefined) links.push({ url: url.trim(), params: new Map() });
    else if (!params?.has(name.toLowerCase()))
      params?.set(name.toLowerCase(), quoted ?? bare.trim().replace(/^'|'$/g, ""));
  }
  return links.map((link) => ({ ...link, rels: (link.params.get("rel") ?? "").toLowerCase().split(/\s+/) }));
}
