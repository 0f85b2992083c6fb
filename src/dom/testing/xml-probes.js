// Questions about reading and writing XML.
import { attempt, each, read } from "./asking.js";
import { NAMESPACES, outline } from "./outline.js";

const SOUND = [
  `<?xml version="1.0"?>\n<!--c--><?go now?><Root a='1' b="&lt;&#x41;\t&#10;">x&amp;\r\ny<E/></Root>\n`,
  '<r xmlns="urn:a" xmlns:p="urn:b" p:k="1" xml:lang="en"><p:e><e xmlns=""><f/></e></p:e><g/></r>',
  '<!DOCTYPE r PUBLIC "p" "s" [<!ELEMENT r ANY><!--]--><!ENTITY a "1&b;"><!ENTITY b "2">]><r k="&b;">&a;</r>',
  `<!DOCTYPE r [<!ENTITY e "<b k='1'>x</b>y">]><r>w&e;z</r>`,
  `<html xmlns="${NAMESPACES.html}"><br/><p></p><template><i>x</i></template></html>`,
];
const BROKEN =
  `|x|<a>|<a></b>|<a/><b/>|<a/>x|<a b/>|<a b=1/>|<a b="1"c="2"/>|<a b="1" b="2"/>|<a b="<"/>|<p:a/>|<1/>|<a>&</a>
  |<a>&nbsp;</a>|<a>&#0;</a>|<a>]]></a>|<a><!-- -- --></a>| <?xml version="1.0"?><a/>|<a xmlns:p=""/>|<a/><!DOCTYPE a>
  |<!DOCTYPE a [<!ENTITY e "&e;">]><a>&e;</a>|<!DOCTYPE a [|<a xmlns:p="u" xmlns:q="u" p:k="" q:k=""/>`.split(
    "|",
  );

const parse = (window, text, type = "text/xml") => new window.DOMParser().parseFromString(text, type);

export const xmlProbes = {
  "XML is read and written back": (window) =>
    each(SOUND, (text) => {
      const document = parse(window, text);
      return [outline(document), new window.XMLSerializer().serializeToString(document.documentElement)];
    }),

  "XML that is not well formed gives a parsererror": (window) =>
    each(BROKEN, (text) => parse(window, text).getElementsByTagName("parsererror").length),

  "an instruction's data reads as attributes": ({ document }) => [
    each(
      [
        `a="1" B='&lt;&#65;>'`,
        ' a = "1" ',
        "a=1",
        'a="1" b',
        'a="1"b="2"',
        'a="1" a="2"',
        'a="&"',
        'a="1" /',
      ],
      (data) => {
        const node = document.createProcessingInstruction("t", data);
        return [node.hasAttributes(), node.getAttribute("a"), node.getAttribute("B"), node.hasAttribute("b")];
      },
    ),
    each(["a", "$", "a b"], (name) => {
      const node = document.createProcessingInstruction("t", "other");
      node.setAttribute(name, `<&"'?>`);
      const seen = [node.data, node.getAttributeNames()];
      node.toggleAttribute(name);
      seen.push(node.data);
      node.data = 'z="1"';
      return [...seen, node.getAttributeNames()];
    }),
  ],

  "DOMParser takes five types": (window) =>
    each(["text/html", "application/xml", "application/xhtml+xml", "image/svg+xml", "TEXT/XML"], (type) => {
      const document = parse(window, "<a><![CDATA[<]]></a>", type);
      return [document.contentType, read(document.querySelector("a").firstChild, "nodeName data")];
    }),

  "XML gets the declarations that it needs": (window) => {
    const document = parse(window, '<r xmlns="urn:a" xmlns:p="urn:b"/>');
    const root = document.documentElement;
    for (const [namespace, name] of [
      [null, "e"],
      ["urn:a", "e"],
      ["urn:c", "p:e"],
      ["urn:c", "e"],
      [NAMESPACES.html, "br"],
    ]) {
      const element = root.appendChild(document.createElementNS(namespace, name));
      element.setAttributeNS("urn:d", "q:k", '"\n');
    }
    root.setAttributeNS("urn:b", "k", "");
    root.setAttributeNS("urn:e", "k", "");
    return root.outerHTML;
  },

  "markup in an XML document is XML": (window) => {
    const root = parse(window, '<r xmlns="urn:a" xmlns:p="urn:b"/>').documentElement;
    root.innerHTML = "a<p:E/><e/>";
    root.lastChild.insertAdjacentHTML("afterend", "<f>&lt;</f>");
    root.lastChild.previousSibling.outerHTML = "<g/>";
    return [attempt(() => (root.innerHTML = "<e>")), outline(root), root.innerHTML];
  },
};
