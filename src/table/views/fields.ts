import type { H, Props } from "../../viewport/kit.js";
import type { Choice } from "../column.js";

/** The props of a field that shows `value`. React wants `onChange`, and the others fire that only on leaving. */
export function bound(value: unknown, change: (field: HTMLInputElement) => void): Props {
  const listener = (event: Event) => change(event.target as HTMLInputElement);
  return { value, onInput: listener, onChange: listener };
}

export const dropdown = <Node>(h: H<Node>, props: Props, choices: Choice[]): Node =>
  h(
    "select",
    props,
    choices.map(({ value, label }) => h("option", { key: `:${value}`, value: `${value}` }, label)),
  );

const ignore = () => {};

/** The grid hears its clicks. */
export const tickBox = <Node>(
  h: H<Node>,
  label: string,
  checked: boolean | undefined,
  type = "checkbox",
): Node => h("input", { type, tabIndex: -1, "aria-label": label, checked, onChange: ignore });

/** The stylesheet draws the icon. */
export const iconButton = <Node>(h: H<Node>, icon: string, label: string, props: Props): Node =>
  h("button", {
    type: "button",
    className: "unspool-icon",
    "data-icon": icon,
    "aria-label": label,
    title: label,
    ...props,
  });
