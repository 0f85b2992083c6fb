import { words } from "../tree/ascii.js";

/** Returns the new text, `null` to remove the attribute or element, or nothing to leave it. */
export type MinifyHook<Context> = (
  text: string,
  context: Context,
  element: Element,
) => string | null | undefined | void;

export interface MinifyOptions<Context = undefined> {
  /**
   * Elements that your CSS lays out inline, though by default they are blocks. Whitespace next to them is
   * kept. Unknown and custom elements count as inline already.
   */
  inline?: Iterable<string>;
  /** Elements that your CSS lays out as blocks. Whitespace next to them is removed. */
  block?: Iterable<string>;
  /** A selector for elements whose whitespace is kept as it is, besides `pre` and `textarea`. */
  preserve?: string;
  /** Is passed to each hook. */
  context?: Context;
  /** Is called for each `style` attribute. */
  styleAttribute?: MinifyHook<Context>;
  /** Is called for the text of each `<style>`. */
  style?: MinifyHook<Context>;
  /** Is called for the text of each `<script>`. */
  script?: MinifyHook<Context>;
}

const BLOCKS =
  words(`address article aside blockquote body br caption center col colgroup dd details dir div dl dt fieldset
  figcaption figure footer form frame frameset h1 h2 h3 h4 h5 h6 header hgroup hr html legend li listing main menu nav
  ol p plaintext pre search section summary table tbody td tfoot th thead tr ul xmp`);

const toTags = (names: Iterable<string> = []): string[] =>
  (typeof names === "string" ? names.split(/[\s,]+/) : [...names]).map((name) => name.toLowerCase());

/** The tags of the elements that start and end a line. */
export function blocksOf({ inline, block }: Pick<MinifyOptions, "inline" | "block">): Set<string> {
  const blocks = new Set([...BLOCKS, ...toTags(block)]);
  for (const tag of [...toTags(inline), ""]) blocks.delete(tag);
  return blocks;
}
