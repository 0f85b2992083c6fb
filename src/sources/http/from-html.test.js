import { fromHtml } from "unspool";
import { parseHTML } from "unspool/dom";
import { describe, expect, test } from "vitest";
import { htmlSuite } from "../testing/html-suite.js";
import { load } from "../testing/requests.js";

describe("with the parser of unspool/dom", () => htmlSuite(parseHTML));

test("on a server with no parser, the error names one", async () => {
  const source = fromHtml("https://site.test/", { items: "li", fetch: () => new Response("<li>") });
  await expect(load(source)).rejects.toThrow("{ parser: parseHTML }");
});
