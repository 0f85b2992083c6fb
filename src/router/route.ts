type Segment<Text extends string> = Text extends `:${infer Name}?`
  ? { [Key in Name]?: string }
  : Text extends `:${infer Name}`
    ? { [Key in Name]: string }
    : Text extends `*${infer Name}`
      ? { [Key in Name extends "" ? "*" : Name]: string }
      : unknown;

type Segments<Path extends string> = Path extends `${infer Head}/${infer Tail}`
  ? Segment<Head> & Segments<Tail>
  : Segment<Path>;

/** The parameters that a pattern names: `Params<"/cities/:id">` is `{ id: string }`. */
export type Params<Path extends string = string> = string extends Path
  ? Readonly<Record<string, string | undefined>>
  : { readonly [Name in keyof Segments<Path>]: Segments<Path>[Name] };

export interface Location {
  /** Names one screen for as long as it is in the browser's history, across reloads. */
  readonly key: string;
  /** Without the base. */
  readonly pathname: string;
  readonly search: string;
  readonly hash: string;
  /** What a link to here holds: the base, the pathname, the search and the hash. */
  readonly href: string;
  readonly state: unknown;
}

export type NavigationType = "open" | "push" | "replace" | "pop" | "prerender";

export interface GuardContext<Path extends string = string> {
  type: NavigationType;
  to: Location;
  /** The screen being left. There is none when the page opens. */
  from: Location | undefined;
  /** Those of the guarded screen. */
  params: Params<Path>;
  /** Whether `from` leaves the stack, and is not only covered. */
  removing: boolean;
  /** Aborted when a later navigation cancels this one. */
  signal: AbortSignal;
}

/** `true` or nothing allows, `false` blocks, and a path redirects. */
export type Verdict = boolean | void | string | { to: string; state?: unknown };
export type Guard<Path extends string = string> = (
  context: GuardContext<Path>,
) => Verdict | PromiseLike<Verdict>;

export interface Route<Path extends string = string, Component = unknown> {
  /** `/cities`, `/cities/:id`, `/cities/:id/:tab?`, `/files/*path`, or `*` for not found. */
  path: Path;
  title?: string | ((context: { params: Params<Path>; location: Location }) => string);
  /** What a binding renders, given the parameters. */
  component?: Component;
  /** Ready-made content, in place of `component`. */
  element?: unknown;
  /** Loads `component` before the screen is first entered. */
  lazy?: () => PromiseLike<Component | { default: Component }>;
  /** Mounts the screen, hidden, ahead of time. A pattern with parameters names the paths to mount. */
  prerender?: boolean | string | readonly string[];
  beforeEnter?: Guard<Path>;
  beforeLeave?: Guard<Path>;
}

/** A list of routes, each typed from its own pattern. */
export type RouteList<Paths extends readonly string[]> = {
  readonly [Index in keyof Paths]: Route<Paths[Index]>;
};

export type RouteEvent = "didPush" | "didPop" | "didPushNext" | "didPopNext";

/** A mounted screen: on top, covered or prerendered. */
export interface Screen {
  readonly key: string;
  readonly location: Location & { readonly isActive: boolean };
  /** Undefined if no route matches. */
  readonly route: Route | undefined;
  readonly params: Params;
  /** The route's component, or the one that it loaded. */
  readonly component: unknown;
  readonly title: string | undefined;
  /** The last event that the screen heard. */
  readonly event: RouteEvent | undefined;
}
