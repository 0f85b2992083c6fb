// Questions about the corners of the standards. Each runs in any window, and Chromium has the answer.
import { attempt, chain, each, fill, list, read } from "./asking.js";
import { NAMESPACES } from "./outline.js";

export const probes = {
  "elements have their interfaces": ({ document }) =>
    each(
      list(`a abbr applet area audio blink blockquote body br button caption col dialog del dl h3 iframe img input
        li listing map nav object ol optgroup output pre q script select slot td template textarea tr video x-y xy`),
      (tag) => chain(document.createElement(tag)),
    ),

  "methods refuse too few arguments": ({ document }) => {
    const { body, implementation } = document;
    const objects = [document, body, body.classList, body.attributes, implementation, body.children];
    const names = list(`createElement createElementNS createTextNode createComment createAttribute createEvent
      createTreeWalker importNode getElementById getElementsByTagName querySelector appendChild insertBefore contains
      isEqualNode lookupPrefix getAttribute setAttribute matches insertAdjacentHTML addEventListener dispatchEvent
      toggle replace item namedItem getNamedItem createDocument createDocumentType`);
    return objects.map((object) =>
      each(
        names.filter((name) => object[name]),
        (name) => [object[name].length, attempt(() => object[name]())],
      ),
    );
  },

  "markup that parse5 misreads is parsed": (window) =>
    each(
      [
        "<math><mtext><![CDATA[text]]>",
        "<table><tr></thead><td>",
        "<table><template><caption><tr><table></table>x",
        "<select><div><option>a<b>b</b><hr><optgroup><option>c<input>",
        "<select><button><selectedcontent></button><option>a<option selected><i>b</i>",
      ],
      (html) => fill(window, html).parentNode.innerHTML,
    ),

  "nesting stops at the limit": ({ DOMParser }) => {
    const { body } = new DOMParser().parseFromString(`${"<div>".repeat(600)}x<i>y</i><!--z-->`, "text/html");
    return body.innerHTML;
  },

  "names are checked and split": ({ document }) =>
    [null, "urn:x", NAMESPACES.xml, NAMESPACES.xmlns].map((namespace) =>
      each(
        [...list("a A:b :a a: 0:a a:0 a}b }a _a -a é a/b a=b xml:a xmlns xmlns:a a:xmlns"), "", "a b"],
        (name) =>
          ["createElementNS", "createAttributeNS"].map((method) =>
            attempt(() => read(document[method](namespace, name), "prefix localName nodeName")),
          ),
      ),
    ),

  "XML documents keep letter case": (window) => {
    const { implementation } = window.document;
    const made = [null, NAMESPACES.html, NAMESPACES.svg].map((each) =>
      implementation.createDocument(each, "Root"),
    );
    return [...made, new window.Document()].map((document) => {
      const element = document.createElement("Div");
      element.setAttribute("Key", "1");
      return [
        chain(document),
        chain(document.cloneNode()),
        read(document, "contentType URL characterSet compatMode location defaultView"),
        read(element, "namespaceURI tagName"),
        [
          element.getAttribute("key"),
          element.matches("Div[Key]"),
          document.getElementsByTagName("root").length,
        ],
        read(document.createCDATASection("a"), "nodeName nodeType data"),
      ];
    });
  },

  "collections have named and indexed properties": (window) => {
    const { children } = fill(
      window,
      '<p><a id="x" name="y"></a><b id="item"></b><i id="5" name=""></i><svg name="z">',
    );
    const derived = Object.create(children);
    return [
      Object.getOwnPropertyNames(children).filter((name) => name !== "5" && name !== "item"),
      each(["x", "y", "z", "", "5", "0", "-1", "4294967295"], (key) => [
        key in children,
        children[key]?.nodeName,
      ]),
      [typeof children.item, children.item(2 ** 32).id, children.namedItem("item").nodeName],
      ["0", "9", "fresh"].map((key) => [
        Reflect.set(children, key, 1) && children[key] === 1,
        Reflect.deleteProperty(children, key),
      ]),
      attempt(() => derived.length),
      each(["forEach", "keys"], (name) => [
        name in children,
        window.document.childNodes[name] === window.document.body.classList[name],
      ]),
    ];
  },

  "dataset and style follow their attributes": (window) => {
    const element = fill(
      window,
      '<p data-a-b="1" data-="2" data--c="3" style="color:red;;TOP: 1px !important">',
    );
    const { dataset, style } = element;
    const before = [{ ...dataset }, style.cssText, [...style], style.getPropertyPriority("top")];
    Object.assign(dataset, { fooBar: null, x: 1 });
    delete dataset.aB;
    Object.assign(style, { marginTop: "2px", color: "", cssFloat: "left", width: "1px; color: blue" });
    style.setProperty("--Own", "a");
    return [before, element.outerHTML, attempt(() => (dataset["a-b"] = 1))];
  },

  "properties reflect attributes": (window) => {
    fill(
      window,
      `<a href="http://example.com:81/a/../b?c#d" rel="x  y" tabindex=" 3px" hidden dir="RTL"></a>
      <input type="NUMBER" value="1x" maxlength="-2" required><input type="what" value="v" checked>
      <select><option disabled>a<option> b  c </select><textarea>\n\nx</textarea><button type="x"></button>
      <table><tr><td colspan="0" rowspan="0"></table><label for="z"></label><ol start="-2"></ol>`,
    );
    const names = `href host pathname search rel tabIndex hidden dir type value maxLength required checked
      selectedIndex colSpan rowSpan cellIndex htmlFor start`;
    const all = window.document.querySelectorAll("a, input, select, textarea, button, td, label, ol");
    return [...all].map((element) => read(element, names));
  },

  "token lists are where the standards put them": ({ document }) =>
    [NAMESPACES.html, NAMESPACES.svg, "urn:x"].map((namespace) =>
      each(list("a area link iframe output td"), (tag) =>
        list("classList relList sandbox sizes htmlFor").filter(
          (name) => document.createElementNS(namespace, tag)[name]?.[Symbol.toStringTag] === "DOMTokenList",
        ),
      ),
    ),

  "selectors match, or are refused": (window) => {
    fill(
      window,
      `<form id="f" lang="en-GB"><fieldset id="s" disabled><input id="d" required></fieldset>
      <input id="r" required placeholder="p"><input id="c" type="checkbox" checked><button id="b"></button>
      <select id="l" required><option id="o" value=""><option id="p">x</select></form>
      <ul id="u"><li id="1" class="a.b"><li id="é" title="A b-c"><li id="3"><a id="k" href=""></a></ul>`,
    );
    const selectors = String.raw`:checked; :disabled; :enabled; :invalid; :valid; :required; :default; :link;
      :placeholder-shown; :read-write; ul:lang(en); form:lang(en); #\31; #1; .a\.b; #é; [title~="b-c"]; [title^="a" i];
      [title=""]; li:nth-last-child(-n + 2); li:nth-child(odd of [id]); li:not(:has(a), .a\.b); ul:has(li + li > a);
      *|li; |li; x|li; LI:Only-Child; li::before; li:unknown; li,; :is(li, 5); [title; li >; ul>>li; ;`;
    return each(selectors.split(/;\s*/), (selector) =>
      [...window.document.body.querySelectorAll(selector)].map(({ id }) => id).join(),
    );
  },

  "createEvent makes only the old kinds": ({ document }) =>
    each(
      list(`Event HTMLEvents customevent CustomEvents MouseEvents UIEVENTS KeyboardEvent FocusEvent TextEvent
        BeforeUnloadEvent CompositionEvent DragEvent HashChangeEvent MessageEvent StorageEvent PointerEvent none`),
      (name) => {
        const event = document.createEvent(name);
        return [chain(event), event.type, attempt(() => document.dispatchEvent(event))];
      },
    ),

  "event constructors convert their options": (window) =>
    each(list("Event CustomEvent UIEvent MouseEvent KeyboardEvent"), (name) => [
      window[name].length,
      attempt(() => new window[name]()),
      ...[
        null,
        5,
        { view: 7 },
        { bubbles: 1, detail: "3", clientX: "4", key: 5, ctrlKey: "x", button: 2 },
      ].map((init) =>
        attempt(() =>
          read(
            new window[name](null, init),
            "type bubbles isTrusted detail clientX pageX key ctrlKey button",
          ),
        ),
      ),
    ]),

  "clicks work controls": (window) => {
    const form = fill(
      window,
      `<form><label><b>x</b><input type="checkbox"></label><input type="radio" name="r" checked>
      <input type="radio" name="r"><input type="checkbox" disabled><button></button><button type="reset"></button>
      <details><summary></summary></details></form>`,
    );
    let cancels = false;
    const seen = [];
    for (const type of list("click input change submit reset")) {
      form.addEventListener(type, (event) => {
        seen.push(`${type} ${event.target.localName} ${event.target.checked}`);
        if (type === "submit" || cancels) event.preventDefault();
      });
    }
    for (cancels of [false, true]) {
      for (const element of form.querySelectorAll("b, input, button, summary")) {
        element.click();
        seen.push([...form.querySelectorAll("input, details")].map((one) => one.checked ?? one.open).join());
      }
    }
    return seen;
  },

  "the body's onload is the window's": (window) => {
    const { body } = window.document;
    body.onload = body.onclick = () => {};
    return [
      window.onload === body.onload,
      window.onclick,
      Object.keys(body[Symbol.unscopables]).includes("remove"),
    ];
  },

  "mutation observers get records": (window) => {
    const element = fill(window, "<div a=1><p>x</p><i></i><b></b></div>");
    const [p, i, b] = element.children;
    const observer = new window.MutationObserver(() => {});
    observer.observe(element, {
      subtree: true,
      childList: true,
      attributeOldValue: true,
      characterDataOldValue: true,
    });
    element.removeAttribute("a");
    p.classList.add("c");
    p.firstChild.data = "y";
    element.replaceChild(b, p);
    p.append("removed, and still watched");
    element.moveBefore(i, b);
    element.innerHTML = "<u></u>z";
    const names = (nodes) => [...nodes].map((node) => node?.nodeName).join();
    return observer
      .takeRecords()
      .map((record) => [
        read(record, "type attributeName oldValue"),
        names([record.target, record.previousSibling, record.nextSibling]),
        names(record.addedNodes),
        names(record.removedNodes),
      ]);
  },
};
