/**
 * Attributes under their HTML names, with three exceptions: `className`, `tabIndex`, and listeners such as
 * `onClick`. `style` is an object whose values are strings. `key` is the renderer's. Undefined means absent.
 */
export type Props = Record<string, unknown>;

export type Child<Node> = Node | string | null | undefined | false | readonly Child<Node>[];

/** Makes a renderer's element. Markup is written once against it, and serves React, Vue and plain HTML. */
export type H<Node> = (tag: string, props: Props | null, ...children: Child<Node>[]) => Node;

export const px = (value: number | string | undefined): string | undefined =>
  typeof value === "number" ? `${value}px` : value;

/** Read by screen readers, and takes no room. */
export const UNSEEN = {
  position: "absolute",
  width: "1px",
  height: "1px",
  overflow: "hidden",
  clipPath: "inset(50%)",
  top: "0",
};
