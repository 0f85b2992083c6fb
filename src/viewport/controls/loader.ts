import { px, type H } from "../kit.js";

export type LoaderKind = "spinner" | "dots" | "wave" | "squares" | "pulse" | "skeleton";

export interface LoaderOptions {
  /** `"spinner"` by default. */
  kind?: LoaderKind;
  /** A number is pixels. */
  size?: number | string;
  color?: string;
  /** Shown beside the animation. */
  message?: string;
  /** Read to screen readers when there is no message. */
  label?: string;
  /** How many skeleton rows. 5 by default, 100 at most. */
  count?: number;
}

/** The stylesheet does all of the drawing. Without it, the label shows. */
export function loaderView<Node>(h: H<Node>, options: LoaderOptions): Node {
  const { kind = "spinner", size, color, message, label = "Loading…", count = 5 } = options;
  const length = kind === "skeleton" ? Math.min(count, 100) : 4;
  return h(
    "div",
    {
      className: "unspool unspool-loader",
      "data-kind": kind,
      role: "status",
      style: { "--unspool-loader-size": px(size), "--unspool-loader-color": color },
    },
    h("span", null, ...Array.from({ length }, () => h("i", null))),
    h("span", { className: message ? undefined : "unspool-unseen" }, message ?? label),
  );
}
