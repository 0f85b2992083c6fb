import { computed, inject, onMounted, onUnmounted, shallowRef, toRaw } from "vue";
import type { InjectionKey, Ref } from "vue";
import type { Guard, Router, RouterState, Screen } from "../../router/index.js";
import {
  required,
  routeContextOf,
  type RouteContext,
  type RouteEventHandlers,
} from "../../router/route-context.js";

export interface Provided {
  router: Router;
  state: Readonly<Ref<RouterState>>;
}

export const ROUTER: InjectionKey<Provided> = /* @__PURE__ */ Symbol("router");
export const SCREEN: InjectionKey<() => Screen> = /* @__PURE__ */ Symbol("screen");

/** Subscribes only once mounted: a server never unmounts, and so would never let go. */
function whileMounted(subscribe: () => () => void): void {
  let stop: (() => void) | undefined;
  onMounted(() => (stop = subscribe()));
  onUnmounted(() => stop?.());
}

export function observe(given: Router): Provided {
  const router = toRaw(given);
  const state = shallowRef(router.state);
  whileMounted(() => {
    const update = () => void (state.value = router.state);
    update();
    return router.subscribe(update);
  });
  return { router, state };
}

/** An object whose every field is read from `read()`, and so is reactive, like `props`. */
function live<Value extends object>(read: () => Value): Value {
  const current = computed(read);
  const fields = Object.keys(current.value) as (keyof Value)[];
  const getters = fields.map((field) => [field, { enumerable: true, get: () => current.value[field] }]);
  return Object.defineProperties({}, Object.fromEntries(getters)) as Value;
}

const useProvided = () => required(inject(ROUTER, undefined), "<Router> and <Routes>");
const useScreen = () => required(inject(SCREEN, undefined), "a route's screen");

export function useRouter(): Router {
  return useProvided().router;
}

/** The stack, whether a navigation is pending, and the last error. Reactive, like `props`. */
export function useRouterState(): RouterState {
  const { state } = useProvided();
  return live(() => ({ error: undefined, ...state.value }));
}

export function useNavigate(): Router["navigate"] {
  return useRouter().navigate;
}

/** In a screen, that screen's own location, even while it is covered. Elsewhere, the one on top. Reactive. */
export function useLocation(): Screen["location"] {
  const { state } = useProvided();
  const screen = inject(SCREEN, undefined);
  return live(() => screen?.().location ?? { ...state.value.location, isActive: true });
}

/** Give the route's pattern to type its parameters: `useRouteContext<"/cities/:id">()`. Reactive. */
export function useRouteContext<Path extends string = string>(): RouteContext<Path> {
  const screen = useScreen();
  const { state } = useProvided();
  return live(() => routeContextOf<Path>(screen(), state.value));
}

export function useRouteEvents(handlers: RouteEventHandlers): void {
  const router = useRouter();
  const { key } = useScreen()();
  whileMounted(() => router.onScreenEvent(key, (event) => handlers[event]?.()));
}

/** Asked before this screen is covered or removed. */
export function useLeaveGuard(guard: Guard): void {
  const router = useRouter();
  const { key } = useScreen()();
  whileMounted(() => router.guardLeave(key, guard));
}
