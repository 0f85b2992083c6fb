// Decodes the bytes of a page, as a browser does.

export interface Decoded {
  text: string;
  /** The encoding's standard name, as in `document.characterSet`. */
  encoding: string;
}

/** What windows-1252 has at 0x80 to 0x9f. Some versions of Node decode it as ISO-8859-1, which lacks them. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const CASED_NAMES: Record<string, string> = { shift_jis: "Shift_JIS", big5: "Big5" };

/** The encoding that a label such as "latin1" stands for, if this runtime has it. */
export function encodingFor(label: string | undefined): string | undefined {
  if (!label) return undefined;
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

export function encodingFromMark([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  return first === 0xff && second === 0xfe ? "utf-16le" : undefined;
}

/** The encoding that a `meta` element declares, given a reader of its attributes. */
export function encodingFromMeta(attribute: (name: string) => string | undefined): string | undefined {
  const content =
    attribute("http-equiv")?.toLowerCase() === "content-type" ? attribute("content") : undefined;
  const label = attribute("charset") ?? /charset\s*=\s*["']?([^\s"';]+)/i.exec(content ?? "")?.[1];
  if (label?.trim().toLowerCase() === "x-user-defined") return "windows-1252";
  const encoding = encodingFor(label);
  // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
  return encoding?.startsWith("utf-16") ? "utf-8" : encoding;
}

export function decode(bytes: Uint8Array, encoding: string): Decoded {
  let text = new TextDecoder(encoding).decode(bytes);
  if (encoding === "windows-1252")
    text = text.replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252[c.charCodeAt(0) - 0x80]!);
  const upper = /^(?:utf|iso|euc|koi|ibm|gbk)/.test(encoding);
  return { text, encoding: upper ? encoding.toUpperCase() : (CASED_NAMES[encoding] ?? encoding) };
}

/** With no declaration: UTF-8 if the bytes are valid in it, else windows-1252. */
export function guess(bytes: Uint8Array): Decoded {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let text = "";
  try {
    text = decoder.decode(bytes, { stream: true });
    return { text: text + decoder.decode(), encoding: "UTF-8" };
  } catch {
    // A page that is cut off inside a character counts, if it has shown other UTF-8 before that.
    return decode(bytes, /[\u0080-\uffff]/.test(text) ? "utf-8" : "windows-1252");
  }
}
