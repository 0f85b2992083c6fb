import type { Store } from "../../core/store.js";
import type { Child, H } from "../kit.js";

export interface PaginationMessages {
  /** The accessible name of the whole. */
  pagination: string;
  previousPage: string;
  nextPage: string;
  page(page: number): string;
  /** `count` is undefined while it is not known. */
  pageOf(page: number, count: number | undefined): string;
  choosePage: string;
  pageSize: string;
}

export const paginationMessages: PaginationMessages = {
  pagination: "Pages",
  previousPage: "Previous",
  nextPage: "Next",
  page: (page) => `Page ${page}`,
  pageOf: (page, count) => (count ? `Page ${page} of ${count}` : `Page ${page}`),
  choosePage: "Page",
  pageSize: "Rows per page",
};

interface Paged {
  readonly page: number;
  readonly pageSize: number;
  readonly pageCount: number | undefined;
  readonly reachable: number;
  readonly hasNext: boolean;
  readonly hasPrevious: boolean;
}

export interface PaginationOptions {
  /** What `createPages` or `usePages` returned. */
  pages: Store<Paged> & { goTo(page: number): unknown; setPageSize(size: number): unknown };
  /** `"buttons"` by default. */
  variant?: "buttons" | "dropdown" | "compact";
  /** Offers a choice between these page sizes. */
  pageSizes?: readonly number[];
  messages?: Partial<PaginationMessages>;
}

/** The first page, the last, and `reach` on each side of the current one. */
function pagesAround(page: number, last: number, reach: number): number[] {
  const from = Math.max(Math.min(page - reach, last - 2 * reach - 1), 2);
  const middle = Array.from({ length: 2 * reach + 1 }, (_, step) => from + step).filter(
    (number) => number < last,
  );
  return last > 1 ? [1, ...middle, last] : [1];
}

/** Offers only the pages that the source can reach. */
export function paginationView<Node>(h: H<Node>, options: PaginationOptions, props?: object): Node {
  const { pages, variant = "buttons", pageSizes } = options;
  const { page, pageSize, pageCount, reachable, hasNext, hasPrevious } = pages.state;
  const messages = { ...paginationMessages, ...options.messages };
  const last = Math.max(reachable, page);

  // Not `disabled`, which would drop the focus on reaching the last page.
  const link = (to: number, text: string, isOn: boolean, more: object) =>
    h(
      "button",
      {
        type: "button",
        className: "unspool-button",
        "aria-disabled": !isOn || undefined,
        onClick: () => isOn && pages.goTo(to),
        ...more,
      },
      text,
    );
  const select = (
    label: string,
    value: number,
    values: readonly number[],
    choose: (value: number) => unknown,
  ) =>
    h(
      "label",
      null,
      `${label} `,
      h(
        "select",
        { value: `${value}`, onChange: (event: Event) => choose(+(event.target as HTMLSelectElement).value) },
        values.map((number) => h("option", { key: number, value: `${number}` }, `${number}`)),
      ),
    );

  let middle: Child<Node> = h("span", { "aria-live": "polite" }, messages.pageOf(page, pageCount));
  if (variant === "dropdown")
    middle = select(messages.choosePage, page, pagesAround(page, last, 100), pages.goTo);
  if (variant === "buttons") {
    middle = pagesAround(page, last, 2).flatMap((number, at, all) => [
      ...(number - 1 > (all[at - 1] ?? 0)
        ? [h("span", { key: `…${number}`, "aria-hidden": true }, "…")]
        : []),
      link(number, `${number}`, true, {
        key: `:${number}`,
        "aria-label": messages.page(number),
        "aria-current": number === page ? "page" : undefined,
      }),
    ]);
  }
  return h(
    "nav",
    { className: "unspool unspool-pagination", "aria-label": messages.pagination, ...props },
    link(page - 1, messages.previousPage, hasPrevious, {}),
    middle,
    link(page + 1, messages.nextPage, hasNext, {}),
    pageSizes &&
      select(
        messages.pageSize,
        pageSize,
        [...new Set([...pageSizes, pageSize])].sort((a, b) => a - b),
        pages.setPageSize,
      ),
  );
}
