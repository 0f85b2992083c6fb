// Types the tags for React's JSX and Vue's templates. Where either is not installed, its block has no effect.
import type { ListEventMap } from "./list.js";

type Tag = Extract<keyof HTMLElementTagNameMap, `unspool-${string}`>;
type OwnEvent = Exclude<keyof ListEventMap, keyof HTMLElementEventMap>;

/** A tag cannot be generic, so whatever depends on the item's type is only checked for its kind. */
type Loosened<Value> = Value extends (...args: never[]) => infer Result
  ? (...args: never[]) => Result
  : Value extends object
    ? object
    : Value;

type Settings<Made> = {
  [Key in Exclude<keyof Made, keyof HTMLElement>]?: Key extends "scroller"
    ? Element | string | null
    : Loosened<Made[Key]>;
};

type Listeners<Types extends "lower" | "capital"> = {
  [Type in OwnEvent as `on${Types extends "lower" ? Type : Capitalize<Type>}`]?: (
    event: ListEventMap[Type],
  ) => unknown;
};

type JsxProps<Made, Common> = Settings<Made> &
  Listeners<"lower"> &
  Omit<Common, keyof Settings<Made>> & {
    key?: string | number;
    class?: string;
    ref?: { current: Made | null } | ((element: Made | null) => void);
  };

/** @ts-ignore React may not be installed. */
type ReactAttributes = import("react").HTMLAttributes<HTMLElement>;

type JsxTags<Common> = { [Name in Tag]: JsxProps<HTMLElementTagNameMap[Name], Common> };

type VueTags = {
  [Name in Tag]: new () => HTMLElementTagNameMap[Name] & {
    $props: Settings<HTMLElementTagNameMap[Name]> & Listeners<"capital">;
  };
};

declare module "react" {
  namespace JSX {
    interface IntrinsicElements extends JsxTags<ReactAttributes> {}
  }
}

declare module "vue" {
  interface GlobalComponents extends VueTags {}
}
