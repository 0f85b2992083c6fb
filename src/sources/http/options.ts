import type { Query } from "../../core/query.js";
import type { Awaitable } from "../callback.js";
import type { Decoder } from "../decode.js";
import type { JsonObject, JsonOptions } from "./json.js";
import type { HttpOptions } from "./transport.js";

/** How one page leads to the next. */
export type Paging = "link" | "token" | "params" | "lastItem" | "offset" | "page" | "none";

/** A function of a reply. Annotate `body` with the API's own type. */
type Reader<Result> = (body: never, reply: { headers: Headers; url: URL; status: number }) => Result;

export interface ListRequest extends Query {
  readonly size: number;
}

export interface ParsedReply<T> {
  readonly items: readonly T[];
  /** A link or a token. Leave it out to have pages counted. */
  readonly next?: unknown;
  readonly previous?: unknown;
  readonly total?: number | null;
  readonly hasMore?: boolean;
}

/** Paths are dotted, such as `"meta.next"`, or name a header, such as `"header:x-total"`. */
export interface UrlOptions<T> extends HttpOptions, JsonOptions {
  /** Where the items are. `""` is the body itself. */
  readonly items?: string | Reader<readonly unknown[]>;
  /** Where the next link or token is. With `paging: "lastItem"`, a path inside the last item. */
  readonly next?: string | Reader<unknown>;
  /** The parameter that carries the token, offset or page number, or a function from that to parameters. */
  readonly param?: string | ((value: never) => JsonObject);
  /** Where the total is. `false` reports none. */
  readonly total?: string | false | Reader<unknown>;
  readonly paging?: Paging;
  /** The number of the first page, or the offset of the first item. */
  readonly first?: number;
  /** Reads the whole reply, in any format, in place of `items`, `next` and `total`. */
  readonly parse?: (response: Response) => Awaitable<ParsedReply<unknown>>;
  /** Checks or converts each item. An item that it rejects becomes an error in its own row. */
  readonly decode?: Decoder<T>;
  /** Statuses that mean "no items here", such as 204. */
  readonly emptyStatus?: readonly number[];
  /** `"POST"` by default if there is a `body`. */
  readonly method?: string;
  /** Sent as JSON, or as a form if it is `URLSearchParams`, with the paging parameters added to it. */
  readonly body?: object | ((request: ListRequest) => object);
  /** The API's names for the parameters of a query, or a function from the query to its parameters. */
  readonly query?:
    | { readonly search?: string; readonly sort?: string; readonly size?: string }
    | ((request: ListRequest) => JsonObject);
}
