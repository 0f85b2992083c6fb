import { h as createNode, isVNode, type Slots, type VNodeArrayChildren, type VNodeChild } from "vue";
import type { H, Props } from "../viewport/kit.js";

export function toVueProps({ className, tabIndex, ...props }: Props): Props {
  if (className !== undefined) props.class = className;
  if (tabIndex !== undefined) props.tabindex = tabIndex;
  return props;
}

export const h: H<VNodeChild> = (tag, props, ...children) => {
  // Vue pairs up unkeyed siblings by tag, which would let a notice that comes or goes take a spacer's element.
  children.forEach((child, position) => isVNode(child) && (child.key ??= position));
  return createNode(
    tag,
    props && toVueProps(props),
    children.length ? (children as VNodeArrayChildren) : undefined,
  );
};

export const slotsOf =
  <Contexts>(slots: Slots) =>
  <Name extends keyof Contexts>(name: Name, context: Contexts[Name]): VNodeChild =>
    slots[name as string]?.(context);

/** Declares props by their names, set apart by spaces. An absent flag is undefined, so that its default applies. */
export const declareProps = (flags: string, others: string): Record<string, object | null> =>
  Object.fromEntries([
    ...flags.split(" ").map((name) => [name, { type: [Boolean, Object], default: undefined }]),
    ...others.split(" ").map((name) => [name, null]),
  ]);
