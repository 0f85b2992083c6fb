import type { Page } from "../core/source.js";
import type { Awaitable } from "./callback.js";

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
}

/** The part of the Standard Schema interface, which Zod and Valibot implement, that is used here. */
interface StandardSchema<T> {
  readonly "~standard": {
    readonly validate: (
      value: unknown,
    ) => Awaitable<
      { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] }
    >;
  };
}

/** Turns one raw item into the application's, or rejects it. */
export type Decoder<T, Raw = never> = StandardSchema<T> | ((item: Raw) => Awaitable<T>);

function describeIssue({ message, path = [] }: Issue): string {
  const keys = path.map((part) => String(typeof part === "object" ? part.key : part));
  return keys.length ? `${keys.join(".")}: ${message}` : message;
}

/** The items that `decoder` accepts, and a note of each that it rejects. */
export async function decodeItems<T>(
  raw: readonly unknown[],
  decoder: Decoder<T> | undefined,
): Promise<Pick<Page<T>, "items" | "invalid">> {
  if (!decoder) return { items: raw as T[] };
  async function decode(item: unknown): Promise<T> {
    // Some schemas are functions too.
    if (!("~standard" in decoder!)) return decoder!(item as never);
    const result = await decoder["~standard"].validate(item);
    if (result.issues) throw new Error(result.issues.slice(0, 3).map(describeIssue).join("; "));
    return result.value;
  }
  const items: T[] = [];
  const invalid: { offset: number; message: string }[] = [];
  for (const [offset, result] of (await Promise.allSettled(raw.map(decode))).entries()) {
    if (result.status === "fulfilled") items.push(result.value);
    else
      invalid.push({
        offset,
        message: `Could not read an item (${result.reason?.message ?? result.reason}).`,
      });
  }
  return invalid.length ? { items, invalid } : { items };
}
