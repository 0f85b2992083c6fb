import { createWindow, DOMTokenList, minify, parseHTML } from "unspool/dom";
import { expectTypeOf } from "vitest";

const document = parseHTML(new Uint8Array());
expectTypeOf(document).toExtend<Document>();
expectTypeOf(document.querySelector("a")!.href).toBeString();
expectTypeOf(document.querySelectorAll("a")[0]!.attrs).toEqualTypeOf<Record<string, string>>();
document.body.tagName = "div";

expectTypeOf(createWindow().customElements).toEqualTypeOf<CustomElementRegistry>();
new DOMTokenList(document.body, "rel").reset(["a"]);

minify("", { context: 2, style: (text, level) => text.repeat(level) });
// @ts-expect-error A hook cannot be async.
minify("", { script: async (text) => text });
