// How a probe asks its questions.
export const list = (text) => text.split(/\s+/);

export function attempt(act) {
  try {
    return act();
  } catch (error) {
    return `throws ${error.name}`;
  }
}

export const each = (names, ask) => Object.fromEntries(names.map((name) => [name, attempt(() => ask(name))]));
export const read = (object, names) => each(list(names), (name) => object[name]);
export const chain = (object) => {
  const prototype = Object.getPrototypeOf(object);
  return prototype ? `${prototype[Symbol.toStringTag] ?? "Object"} ${chain(prototype)}` : "";
};

export function fill({ document }, html) {
  document.body.innerHTML = html;
  return document.body.firstChild;
}
