/** An element with these attributes, but for the undefined ones, and this text. */
export function create(document: Document, tag: string, attributes: object, text?: string): HTMLElement {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(name, `${value}`);
  }
  if (text) element.textContent = text;
  return element;
}
