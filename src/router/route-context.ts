import { PagingError } from "../core/error.js";
import type { Params, RouteEvent, Screen } from "./route.js";
import type { RouterState } from "./stage.js";

export interface RouteContext<Path extends string = string> {
  /** The pattern of this screen's route. */
  readonly path: string;
  readonly params: Params<Path>;
  /** The pathname of the screen on top, which may be another. */
  readonly activePath: string;
  /** The last event that this screen heard. */
  readonly event: RouteEvent | undefined;
}

export type RouteEventHandlers = { [Event in RouteEvent]?: () => void };

export function routeContextOf<Path extends string>(screen: Screen, state: RouterState): RouteContext<Path> {
  const { route, params, event } = screen;
  return {
    path: route?.path ?? "*",
    params: params as Params<Path>,
    activePath: state.location.pathname,
    event,
  };
}

/** What a binding's hook needs from around it, or an error that says where the hook belongs. */
export function required<Value>(value: Value | undefined, place: string): Value {
  if (value !== undefined) return value;
  throw new PagingError("config", `This router hook was called outside ${place}. Move its component inside.`);
}
