import { parseHTML } from "unspool/dom";
import { describe, expect, test } from "vitest";

const bytes = (text) => Buffer.from(text, "latin1");
const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

describe("bytes", () => {
  test.each([
    ["a UTF-8 mark, over a meta", Buffer.from('\ufeff<meta charset="koi8-r">é'), "é", "UTF-8"],
    ["a UTF-16LE mark", utf16("é😀"), "é😀", "UTF-16LE"],
    ["a UTF-16BE mark", utf16("é😀").swap16(), "é😀", "UTF-16BE"],
    ["meta charset", bytes("<META CHARSET=' Shift_JIS '>\x93\xfa\x96\x7b"), "日本", "Shift_JIS"],
    [
      "http-equiv",
      bytes('<meta content="text/html;charset=koi8-r" http-equiv=Content-Type>\xc4\xc1'),
      "да",
      "KOI8-R",
    ],
    ["latin1, which means windows-1252", bytes("<meta charset=latin1>\x80\x93"), "€“", "windows-1252"],
    ["a late meta", bytes(`<!--${"-x".repeat(2000)}--><meta charset=koi8-r>\xc4\xc1`), "да", "KOI8-R"],
    ["UTF-8, when a meta is only in a comment", Buffer.from("<!--<meta charset=koi8-r>-->é"), "é", "UTF-8"],
    ["UTF-8, when a meta claims UTF-16", Buffer.from("<meta charset=utf-16>é"), "é", "UTF-8"],
    ["UTF-8, when the label is unknown", Buffer.from("<meta charset=nope>é"), "é", "UTF-8"],
    ["windows-1252, when they are not UTF-8", bytes("caf\xe9!"), "café!", "windows-1252"],
    ["windows-1252, when only the last is not ASCII", bytes("caf\xe9"), "café", "windows-1252"],
  ])("are decoded by %s", (_, input, text, characterSet) => {
    const document = parseHTML(input);
    expect([document.body.textContent, document.characterSet]).toEqual([text, characterSet]);
  });

  test("of UTF-8 that stop inside a character are still UTF-8", () => {
    expect(parseHTML(Buffer.from("é日").subarray(0, -1)).body.textContent).toBe("é\ufffd");
  });

  test("follow the caller's encoding over a meta, and a mark over both", () => {
    const options = { encoding: "KOI8-R" };
    expect(parseHTML(bytes("<meta charset=utf-8>\xc4\xc1"), options).body.textContent).toBe("да");
    expect(parseHTML(Buffer.from("\ufeffé"), options).body.textContent).toBe("é");
  });

  test("may be an ArrayBuffer or a view of part of one", () => {
    const { buffer } = new TextEncoder().encode("<p>one<p>two");
    expect(parseHTML(buffer).body.textContent).toBe("onetwo");
    expect(parseHTML(new DataView(buffer, 6)).body.textContent).toBe("two");
  });
});

test("a byte-order mark left in a string does not hide the doctype", () => {
  expect(parseHTML("\ufeff<!doctype html>").compatMode).toBe("CSS1Compat");
});

test.each([
  [undefined, {}, /string or as bytes, but got Undefined/],
  [Promise.resolve(""), {}, /Await it first/],
  [new Response(""), {}, /response\.arrayBuffer/],
  [bytes(""), { encoding: "klingon" }, /"klingon" is unknown/],
  ["", { whitespace: true }, /"keep", "collapse" or "trim"/],
  ["", { url: "/page" }, /must be absolute/],
])("bad input is refused with its cause: %# ", (input, options, message) => {
  expect(() => parseHTML(input, options)).toThrow(message);
});

describe("options", () => {
  const SPACED = "<p> a \n b&nbsp; </p> <pre> c  d </pre><script> e  f </script>";
  const bodyOf = (html, options) => parseHTML(html, options).body;

  test.each([
    ["collapse", "<p> a b&nbsp; </p> <pre> c  d </pre><script> e  f </script>"],
    ["trim", "<p>a \n b&nbsp;</p><pre> c  d </pre><script> e  f </script>"],
  ])("whitespace: %s spares pre and scripts", (whitespace, html) => {
    expect(bodyOf(SPACED, { whitespace }).innerHTML).toBe(html);
  });

  test("decodeEntities: false keeps references as written, in the tree and in its HTML", () => {
    const html = '<a title="&copy; &amp;">&eacute; &#60; & b</a>';
    const body = bodyOf(html, { decodeEntities: false });
    expect([body.firstChild.title, body.textContent]).toEqual(["&copy; &amp;", "&eacute; &#60; & b"]);
    expect(body.innerHTML).toBe(html);
    body.textContent = "<b>";
    expect(body.innerHTML).toBe("&lt;b&gt;");
  });

  test("keepAttributeCase keeps the spelling, also in later markup, and lookups ignore it", () => {
    const body = bodyOf('<p onClick="a" [ngModel]="b">', { keepAttributeCase: true });
    const paragraph = body.querySelector("[onclick]");
    paragraph.setAttribute("ONCLICK", "c");
    paragraph.innerHTML = '<i fooBar="d"></i>';
    expect(paragraph.getAttributeNames()).toEqual(["onClick", "[ngModel]"]);
    expect(body.innerHTML).toBe('<p onClick="c" [ngModel]="b"><i fooBar="d"></i></p>');
  });

  test("<?…?> is a comment, or with processingInstructions an instruction", () => {
    const html = '<p><?php echo $a > 1 ? "b" : "c"; ?></p>';
    expect(bodyOf(html).firstChild.firstChild).toMatchObject({ nodeType: 8, data: "?php echo $a " });
    const body = bodyOf(html, { processingInstructions: true });
    expect(body.firstChild.firstChild).toMatchObject({ nodeType: 7, target: "php" });
    expect(body.innerHTML).toBe(html);
  });

  test("scripting makes noscript text, and no script runs", () => {
    const html = "<body><noscript><img></noscript><script>globalThis.ran = true</script>";
    expect(bodyOf(html).querySelectorAll("img")).toHaveLength(1);
    expect(bodyOf(html, { scripting: true }).firstChild.textContent).toBe("<img>");
    expect(globalThis.ran).toBeUndefined();
  });

  test("url and <base> resolve links", () => {
    const document = parseHTML('<a href="c">', { url: "https://example.com/a/b" });
    expect(document.querySelector("a").href).toBe("https://example.com/a/c");
    document.head.innerHTML = '<base href="/z/">';
    expect(document.querySelector("a").href).toBe("https://example.com/z/c");
  });
});
