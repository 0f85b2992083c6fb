// Questions about a window, its frames and its selection.
import { attempt, each, fill, list, read } from "./asking.js";

export const windowProbes = {
  "elements are named properties of the window": (window) => {
    const first = fill(
      window,
      '<p id="one" name="no"></p><img name="two"><svg id="two"></svg><b id="document"></b><i id="onclick"></i>',
    );
    const look = () =>
      each(list("one no two three document onclick"), (name) => [
        name in window,
        window[name]?.nodeName ?? window[name]?.length,
      ]);
    const seen = [look(), Object.hasOwn(window, "one")];
    first.id = "three";
    first.nextSibling.remove();
    seen.push(look());
    window.three = "mine";
    window.document.body.textContent = "";
    return [...seen, look()];
  },

  "interfaces are not enumerable, and event can be replaced": (window) => [
    each(list("Node Range AbortSignal HTMLDivElement AnimationEvent"), (name) =>
      read(Object.getOwnPropertyDescriptor(window, name), "enumerable writable configurable"),
    ),
    Object.assign(window, { event: 1 }).event,
  ],

  "a blank frame has a window while it is connected": (window) => {
    const frame = Object.assign(window.document.createElement("iframe"), { name: "inner" });
    const seen = [frame.contentWindow, window.length];
    frame.onload = (event) => seen.push(event.isTrusted);
    window.document.body.append(frame);
    const inner = frame.contentWindow;
    seen.push(window.length, inner.name, inner.parent === window, inner.frameElement === frame);
    seen.push([window[0], window.frames[0], window.inner].map((one) => one === inner));
    seen.push(read(frame.contentDocument, "URL compatMode"), inner.document.documentElement.outerHTML);
    seen.push(inner.document.baseURI === window.document.baseURI);
    seen.push(new inner.Text().ownerDocument === frame.contentDocument);
    frame.remove();
    return [...seen, frame.contentDocument, window.length, 0 in window, inner.closed, inner.parent];
  },

  "what the DOM fires is trusted until a script sends it again": (window) => {
    const box = fill(window, '<input type="checkbox">');
    const events = [];
    box.onclick = box.onchange = box.onfocus = (event) => events.push(event);
    box.click();
    const before = events.map((event) => [event.type, event.isTrusted]);
    window.dispatchEvent(events[1]);
    return [before, events[1].isTrusted, "ontouchstart" in window.document];
  },

  "events convert whole numbers and related targets": ({ MouseEvent, document }) =>
    [{ button: 1.9, detail: "2.5" }, { relatedTarget: {} }, { relatedTarget: document }].map((init) =>
      attempt(() => read(new MouseEvent("x", init), "button detail")),
    ),

  "ranges start in the window's document, and static ones stay put": (window) => {
    const { firstChild: text } = fill(window, "<p>text</p>");
    const ends = { startContainer: text, startOffset: 9, endContainer: text, endOffset: 1 };
    const fixed = new window.StaticRange(ends);
    const range = new window.Range();
    const seen = [
      range.startContainer === window.document,
      fixed instanceof window.AbstractRange,
      range.END_TO_START,
    ];
    range.selectNode(window.document.doctype);
    seen.push(
      attempt(() => range.cloneContents()),
      attempt(() => range.setStart(window.document.doctype, 0)),
    );
    range.selectNodeContents(window.document.documentElement);
    text.remove();
    return [
      ...seen,
      range.createContextualFragment("<td>a<b>").childNodes.length,
      read(fixed, "startOffset endOffset collapsed"),
      [{}, { ...ends, endOffset: undefined }, { ...ends, endContainer: window.document.doctype }].map(
        (init) => attempt(() => new window.StaticRange(init)),
      ),
    ];
  },

  "a selection holds one live range": (window) => {
    const { firstChild: text, parentNode: body } = fill(window, "<p>some text</p>");
    const selection = window.getSelection();
    const steps = [
      () => selection.collapseToEnd(),
      () => selection.collapse(text, 6),
      () => selection.extend(text, 2),
      () => text.deleteData(0, 1),
      () => selection.getRangeAt(0).toString(),
      () => [selection.containsNode(body), selection.containsNode(body, true)],
      () => selection.collapse(text, 99),
      () => selection.selectAllChildren(body),
      () => selection.deleteFromDocument(),
      () => selection.removeRange(selection.getRangeAt(0)),
      () => selection.getRangeAt(0),
    ];
    return steps.map((step) => [
      attempt(step),
      read(selection, "anchorOffset focusOffset isCollapsed rangeCount"),
    ]);
  },
};
