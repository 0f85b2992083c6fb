import type { Abilities } from "../../core/source.js";
import type { Exchanger } from "./exchange.js";
import type { Paging } from "./options.js";
import { firstPage, laterPage } from "./walk.js";
import { isWireReply, wirePage } from "./wire.js";

/** What `fromUrl` makes of an API. */
export interface Inspection {
  /** `"unspool"` is the format of `pageHandler`, which needs no options. */
  readonly paging: Paging | "unspool";
  /** Pass these to `fromUrl`, and nothing is left to guess. */
  readonly options: {
    paging?: Paging;
    items?: string;
    next?: string;
    param?: string;
    total?: string;
    first?: number;
  };
  readonly can: Abilities;
}

export async function inspect(exchanger: Exchanger): Promise<Inspection> {
  const exchange = await exchanger.get(exchanger.first);
  if (isWireReply(exchange.body))
    return { paging: "unspool", options: {}, can: wirePage(exchange.body).can! };
  const page = firstPage(exchange, exchanger);
  const unproven = page.next?.stuck || page.next?.others?.length;
  const { convention, can } = unproven ? await laterPage(page.next!, exchanger) : page;
  const { paging, items, next, param, total, counter } = convention;
  const first = paging === "page" || paging === "offset" ? counter?.first : undefined;
  // One short page shows no convention, and "none" would cut the list off once it has grown.
  const pins = {
    paging: paging === "none" ? undefined : paging,
    items,
    next,
    param: param || undefined,
    total,
    first,
  };
  return { paging, options: JSON.parse(JSON.stringify(pins)), can: can ?? page.can! };
}
