import { readQuery } from "../core/query-params.js";
import type { Filter, Sort } from "../core/query.js";
import type { KeyOption } from "../core/key.js";
import type { Source } from "../core/source.js";
import type { Pager } from "../pager/pager.js";
import { createPages, type Pages } from "../pager/pages.js";
import { fromUrl } from "../sources/index.js";
import { bindPager, type BoundPager } from "../viewport/bind-pager.js";
import { syncUrl } from "../viewport/restore/sync-url.js";
import type { Host, SettingKind } from "./base.js";
import { adopt } from "./prerendered.js";

/** The settings from which an element makes a pager of its own. */
export interface PagerSettings<T> {
  /** An API's first URL, as for `fromUrl`. */
  src?: string;
  source?: Source<T>;
  itemKey?: KeyOption<T>;
  pageSize?: number;
  maxItems?: number;
  search?: string;
  /** As an attribute, in the wire format: `-population,name`. */
  sort?: string | readonly Sort[];
  filters?: readonly Filter[];
  /** Keeps the search, the sort and the filters in the URL. */
  syncUrl?: boolean;
}

export const PAGER_KINDS: Record<keyof PagerSettings<unknown>, SettingKind> = {
  src: "text",
  source: "property",
  itemKey: "text",
  pageSize: "number",
  maxItems: "number",
  search: "text",
  sort: "text",
  filters: "property",
  syncUrl: "flag",
};

export interface OwnPager<T> {
  /** The pager, brought up to date with the settings. Undefined with neither `src` nor `source`. */
  get(): Pager<T> | undefined;
  /** Its numbered pages, if the element asked for them. */
  pages(): Pages<T> | undefined;
  stop(): void;
}

export function ownPager<T>(
  host: Host<PagerSettings<T> & { chat?: boolean }>,
  isPaged = () => false,
): OwnPager<T> {
  let numbered: Pages<T> | undefined;
  let bound: BoundPager<T> | undefined;
  let applied: PagerSettings<T> | undefined;
  let made: { src: string; source: Source<T> } | undefined;
  let stopSync: (() => void) | undefined;

  function stopSyncing(): void {
    stopSync?.();
    stopSync = undefined;
  }

  const pages = () => (bound && isPaged() ? (numbered ??= createPages(bound.pager)) : undefined);

  return {
    pages,
    get() {
      const settings = host.settings();
      const { src, itemKey, pageSize, maxItems, search, sort, filters, chat } = settings;
      if (src && src !== made?.src) made = { src, source: fromUrl<T>(src) };
      const source = settings.source ?? (src ? made!.source : undefined);
      if (!source) return undefined;
      if (settings !== applied) {
        applied = settings;
        const options = {
          source,
          deps: [source],
          key: itemKey,
          pageSize,
          maxItems,
          search,
          filters,
          sort: typeof sort === "string" ? readQuery([["sort", sort]]).sort : sort,
          start: chat ? ("end" as const) : undefined,
          onError: (error: unknown) => host.emit("loaderror", error),
          onQueryChange: (query: unknown) => host.emit("querychange", query),
        };
        if (bound) bound.update(options);
        else bound = bindPager(options);
      }
      const isInBrowser = host.element.isConnected && host.element.ownerDocument === globalThis.document;
      if (settings.syncUrl && isInBrowser) stopSync ??= syncUrl(bound!.pager, { pages: pages() });
      else stopSyncing();
      adopt(host.element, pages() ?? bound!.pager);
      return bound!.pager;
    },
    stop() {
      stopSyncing();
      bound?.pager.cancel();
    },
  };
}
