import { PagingError } from "../core/error.js";
import { queryFingerprint } from "../core/fingerprint.js";
import type { Query } from "../core/query.js";
import { fromCursorJson, toCursorJson } from "./cursor-json.js";

const VERSION = "1";
const TOKEN = /^(\d+)\.([\w-]+)\.([\w-]+)$/;
const SIGNATURE_BYTES = 16;

export type Direction = "after" | "before";

export interface CursorSigner {
  sign(cursor: unknown, direction: Direction, query: Query): Promise<string>;
  /** Throws a `cursor` error unless `sign` made the token, for this direction and this query. */
  verify(token: string, direction: Direction, query: Query): Promise<unknown>;
}

const encode = (text: string) => new TextEncoder().encode(text);

function toBase64Url(bytes: Uint8Array): string {
  let binary = "";
  for (const byte of bytes) binary += String.fromCharCode(byte);
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64Url(text: string): string {
  const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  return new TextDecoder().decode(Uint8Array.from(binary, (character) => character.charCodeAt(0)));
}

/** Takes as long wherever the first difference is. */
function isSame(expected: string, given: string): boolean {
  let difference = expected.length ^ given.length;
  for (let at = 0; at < expected.length; at++) difference |= expected.charCodeAt(at) ^ given.charCodeAt(at);
  return difference === 0;
}

/** The first secret signs, and any of them verifies. */
export function cursorSigner(secret: string | readonly string[]): CursorSigner {
  const secrets = [secret].flat();
  if (!secrets.length || !secrets.every((one) => typeof one === "string" && one)) {
    throw new PagingError(
      "config",
      "pageHandler needs { secret }: a long random string that all instances share, or a list with the newest first.",
    );
  }
  const keys: Promise<CryptoKey>[] = [];

  async function signature(which: number, payload: string, direction: Direction, query: Query) {
    const algorithm = { name: "HMAC", hash: "SHA-256" };
    const key = (keys[which] ??= crypto.subtle.importKey("raw", encode(secrets[which]!), algorithm, false, [
      "sign",
    ]));
    const message = ["unspool", VERSION, payload, direction, queryFingerprint(query)].join("\n");
    return toBase64Url(
      new Uint8Array(await crypto.subtle.sign("HMAC", await key, encode(message)), 0, SIGNATURE_BYTES),
    );
  }

  return {
    async sign(cursor, direction, query) {
      const payload = toBase64Url(encode(toCursorJson(cursor)));
      return [VERSION, payload, await signature(0, payload, direction, query)].join(".");
    },

    async verify(token, direction, query) {
      const [, version, payload = "", given = ""] = TOKEN.exec(token) ?? [];
      let cause = version ? "is of another version or was altered" : "is malformed or was altered";
      if (version === VERSION) {
        for (const which of secrets.keys()) {
          const expected = await signature(which, payload, direction, query);
          if (isSame(expected, given)) return fromCursorJson(fromBase64Url(payload));
        }
        cause = "was altered, was made for another sort, search or filter, or its secret has been retired";
      }
      throw new PagingError("cursor", `The cursor ${cause}. Start again from the first page.`, {
        parameter: direction,
      });
    },
  };
}
