import { createElement, type HTMLAttributes, type ReactNode } from "react";
import type { H } from "../viewport/kit.js";

export const h = createElement as H<ReactNode>;

/** Replacements for a component's parts: a node, or a function of what the part is given. */
export type Slots<Contexts> = {
  [Name in keyof Contexts]?: ReactNode | ((context: Contexts[Name]) => ReactNode);
};

export const slotsOf =
  <Contexts>(slots: Slots<Contexts> | undefined) =>
  <Name extends keyof Contexts>(name: Name, context: Contexts[Name]): ReactNode => {
    const slot = slots?.[name];
    return typeof slot === "function" ? (slot(context) ?? null) : slot;
  };

/** The attributes that a component passes on to its element. */
export type ElementProps = Pick<
  HTMLAttributes<HTMLDivElement>,
  "id" | "className" | "style" | "dir" | "lang" | "hidden" | "tabIndex" | "onScroll" | "onKeyDown" | "onClick"
>;

/** The props of a component's element: its own, with the application's on top. */
export function mergeProps(own: { className: string; style?: object }, props: ElementProps): object {
  const passed = Object.entries(props).filter(([name]) =>
    /^(id|dir|lang|hidden|tabIndex|on(Scroll|KeyDown|Click)|data-.*)$/.test(name),
  );
  return {
    ...own,
    ...Object.fromEntries(passed),
    className: props.className ? `${own.className} ${props.className}` : own.className,
    style: { ...own.style, ...props.style },
  };
}
