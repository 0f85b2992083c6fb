import { loaderView, type LoaderOptions } from "../viewport/controls/loader.js";
import { paginationView, type PaginationOptions } from "../viewport/controls/pagination.js";
import { bindSearchBox, searchBoxView, type SearchBoxOptions } from "../viewport/controls/search-box.js";
import { defineElement, type Behaviour, type ElementWindow, type Host } from "./base.js";
import { h, patchChildren, type Children, type Markup } from "./patch.js";

/** `for` is the id of a list or a table, whose pager the control then works on. */
type Linked<Options> = Partial<Options> & { for?: string };

export interface UnspoolLoaderElement extends HTMLElement, LoaderOptions {}
export interface UnspoolSearchElement extends HTMLElement, Linked<SearchBoxOptions> {}
export interface UnspoolPaginationElement extends HTMLElement, Linked<PaginationOptions> {}

function target(host: Host<{ for?: string }>): Record<string, unknown> | undefined {
  const id = host.settings().for;
  const root = host.element.getRootNode() as Document;
  return ((id ? root.getElementById(id) : host.element.closest("unspool-list,unspool-table")) ??
    undefined) as never;
}

/** Renders `view`, and keeps one binding to whatever `subject` gives. */
function control<Subject>(
  { element }: Host<object>,
  subject: () => Subject | undefined,
  view: (subject: Subject | undefined) => Markup | undefined,
  bind?: (subject: Subject) => () => void,
): Behaviour {
  let rendered: Children | undefined;
  let bound: Subject | undefined;
  let unbind: (() => void) | undefined;
  function stop(): void {
    unbind?.();
    bound = unbind = undefined;
  }
  return {
    stop,
    render() {
      const current = subject();
      // What a server rendered gives way.
      if (!rendered) element.replaceChildren();
      rendered = patchChildren(element, [view(current)], rendered);
      if (current === bound) return;
      stop();
      bound = current;
      if (current) unbind = bind?.(current);
    },
  };
}

export function defineControls(window: ElementWindow): void {
  defineElement(
    window,
    "unspool-loader",
    { kind: "text", size: "text", color: "text", message: "text", label: "text", count: "number" },
    (host: Host<LoaderOptions>) =>
      control(host, host.settings, (settings) =>
        loaderView(h, { ...settings, size: Number(settings!.size) || settings!.size }),
      ),
  );
  defineElement(
    window,
    "unspool-search",
    { for: "text", pager: "property", label: "text", placeholder: "text" },
    (host: Host<Linked<SearchBoxOptions>>) =>
      control(
        host,
        () => host.settings().pager ?? (target(host)?.pager as SearchBoxOptions["pager"] | undefined),
        (pager) => searchBoxView(h, { ...host.settings(), pager: pager! }),
        (pager) => bindSearchBox(host.element.firstElementChild as HTMLInputElement, pager),
      ),
  );
  defineElement(
    window,
    "unspool-pagination",
    { for: "text", pages: "property", variant: "text", pageSizes: "text", messages: "property" },
    (host: Host<Linked<PaginationOptions>>) =>
      control(
        host,
        () => host.settings().pages ?? (target(host)?.pages as PaginationOptions["pages"] | undefined),
        (pages) => {
          const settings = host.settings();
          const pageSizes = `${settings.pageSizes}`.match(/\d+/g)?.map(Number);
          return pages && paginationView(h, { ...settings, pageSizes, pages });
        },
        (pages) => pages.subscribe(host.schedule),
      ),
  );
}
