import { PagingError, toPagingError } from "../../core/error.js";

export const DEFAULT_MAX_BYTES = 32 * 2 ** 20;

function decoderFor(bytes: Uint8Array, contentType: string): TextDecoder {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le");
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be");
  if (bytes[0] === 0xef && bytes[1] === 0xbb) return new TextDecoder();
  const head = /html/i.test(contentType) ? String.fromCharCode(...bytes.subarray(0, 1024)) : "";
  const label =
    /charset=["']?([\w-]+)/i.exec(contentType) ?? /<meta[^>]+charset=["']?(?!utf-16)([\w-]+)/i.exec(head);
  try {
    return new TextDecoder(label?.[1]);
  } catch {
    return new TextDecoder();
  }
}

/** A reply's text, less any byte-order mark. Stops reading as soon as it passes `maxBytes`. */
export async function readText(response: Response, maxBytes: number, where: string): Promise<string> {
  const reader = response.body?.getReader?.();
  // React Native and some test doubles have no streams.
  if (!reader) return (await response.text()).replace(/^\uFEFF/, "");
  const chunks: Uint8Array[] = [];
  let size = 0;
  const declared = Number(response.headers.get("content-length"));
  try {
    while (Math.max(size, declared) <= maxBytes) {
      const { done, value } = await reader.read();
      if (done) break;
      chunks.push(value);
      size += value.length;
    }
  } catch (cause) {
    if (/cancelled|timeout/.test(toPagingError(cause).kind)) throw toPagingError(cause);
    throw new PagingError("network", `The reply from ${where} was cut off after ${size} bytes.`, { cause });
  }
  if (Math.max(size, declared) > maxBytes) {
    reader.cancel().catch(() => {});
    throw new PagingError(
      "parse",
      `The reply from ${where} is larger than ${maxBytes} bytes. Ask for smaller pages, or raise { maxBytes }.`,
    );
  }
  const bytes = new Uint8Array(size);
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return decoderFor(bytes, response.headers.get("content-type") ?? "").decode(bytes);
}
