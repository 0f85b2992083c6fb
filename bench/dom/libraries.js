// Each library behind the same few calls.
const standard = { select: (document, selector) => document.querySelectorAll(selector) };

export const libraries = {
  unspool: {
    module: "../../dist/dom/index.js",
    adapt: ({ parseHTML }) => ({ ...standard, parse: parseHTML, serialise: String }),
  },
  "node-html-parser": {
    module: "node-html-parser",
    // Its defaults, which drop comments and so do the least work.
    adapt: ({ parse }) => ({ ...standard, parse, serialise: String }),
  },
  linkedom: {
    module: "linkedom",
    adapt: ({ DOMParser }) => ({
      ...standard,
      parse: (html) => new DOMParser().parseFromString(html, "text/html"),
      serialise: String,
    }),
  },
  parse5: {
    module: "parse5",
    adapt: ({ parse, serialize }) => ({ parse, serialise: serialize }),
  },
  jsdom: {
    module: "jsdom",
    /** It is slow enough to take minutes, so it makes one pass of each kind. */
    passes: 1,
    adapt({ JSDOM, VirtualConsole }) {
      // One window for all pages, which is much cheaper than one each.
      const parser = new new JSDOM("", { virtualConsole: new VirtualConsole() }).window.DOMParser();
      return {
        ...standard,
        parse: (html) => parser.parseFromString(html, "text/html"),
        serialise: (document) => document.documentElement.outerHTML,
      };
    },
  },
};
