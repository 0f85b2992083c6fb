export const NAMESPACES = {
  html: "http://www.w3.org/1999/xhtml",
  svg: "http://www.w3.org/2000/svg",
  math: "http://www.w3.org/1998/Math/MathML",
  xlink: "http://www.w3.org/1999/xlink",
  xml: "http://www.w3.org/XML/1998/namespace",
  xmlns: "http://www.w3.org/2000/xmlns/",
};

export function label(namespace, localName) {
  if (!namespace || namespace === NAMESPACES.html) return localName;
  return `${Object.keys(NAMESPACES).find((key) => NAMESPACES[key] === namespace) ?? namespace} ${localName}`;
}

export const doctypeLine = ({ name, publicId, systemId }) =>
  `<!DOCTYPE ${name}${publicId || systemId ? ` "${publicId}" "${systemId}"` : ""}>`;

function describe(parent, indent, lines) {
  for (let node = parent.firstChild; node; node = node.nextSibling) {
    if (node.nodeType === node.TEXT_NODE) lines.push(`${indent}"${node.data}"`);
    else if (node.nodeType === node.COMMENT_NODE) lines.push(`${indent}<!-- ${node.data} -->`);
    else if (node.nodeType === node.DOCUMENT_TYPE_NODE) lines.push(indent + doctypeLine(node));
    else if (node.nodeType !== node.ELEMENT_NODE) lines.push(`${indent}<?${node.target} ${node.data}>`);
    else {
      lines.push(`${indent}<${label(node.namespaceURI, node.localName)}>`);
      const values = new Map(
        [...node.attributes].map((each) => [label(each.namespaceURI, each.localName), each.value]),
      );
      for (const name of [...values.keys()].sort()) lines.push(`${indent}  ${name}="${values.get(name)}"`);
      if (node.content?.nodeType) {
        lines.push(`${indent}  content`);
        describe(node.content, `${indent}    `, lines);
      }
      describe(node, `${indent}  `, lines);
    }
  }
  return lines;
}

/** What is inside a node of any DOM, in the notation of html5lib's tests. */
export const outline = (parent) => describe(parent, "| ", []).join("\n");
