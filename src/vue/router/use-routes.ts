import {
  cloneVNode,
  defineComponent,
  h,
  inject,
  isVNode,
  nextTick,
  onBeforeUnmount,
  onMounted,
  onUpdated,
  provide,
  shallowRef,
  toRaw,
  toValue,
} from "vue";
import type { Component, FunctionalComponent, MaybeRefOrGetter, VNodeChild } from "vue";
import { createRouter, type Params, type Route, type Screen } from "../../router/index.js";
import { observe, ROUTER, SCREEN } from "./composables.js";

export interface RouteObject<Path extends string = string> extends Route<Path, Component> {
  element?: VNodeChild | ((context: { params: Params<Path> }) => VNodeChild);
}

type RouteObjects<Paths extends readonly string[]> = {
  readonly [Index in keyof Paths]: RouteObject<Paths[Index]>;
};

export interface RoutesOptions {
  /** Shown while the first screen waits for a guard or for its code. */
  fallback?: () => VNodeChild;
}

/** Vue would write a prop that the component does not declare to its element, as an attribute. */
function takesParams(component: Component): boolean {
  const { props } = component as { props?: string[] | object };
  if (!props) return typeof component === "function";
  return Array.isArray(props) ? props.includes("params") : "params" in props;
}

function contentOf({ component, params, route }: Screen): VNodeChild {
  const view = toRaw(component) as Component | undefined;
  if (view) return h(view, takesParams(view) ? { params } : {});
  const { element } = (route ?? {}) as RouteObject;
  if (typeof element === "function") return element({ params });
  // One route may be on the stack twice, and a vnode can be in the tree only once.
  return isVNode(element) ? cloneVNode(element) : element;
}

const ScreenView = /* @__PURE__ */ defineComponent(
  (props: { screen: Screen }) => {
    provide(SCREEN, () => props.screen);
    return () => {
      const covered = props.screen.location.isActive ? {} : { hidden: true, inert: true };
      return h("div", { class: "unspool-screen", tabindex: -1, ...covered }, [contentOf(props.screen)]);
    };
  },
  { name: "UnspoolScreen", props: ["screen"] },
);

/** Call in `setup`. Returns a render function; `read` is called in it, and may return the router's own routes. */
export function useOutlet(
  read: () => readonly Route[] | undefined,
  { fallback }: RoutesOptions,
): () => VNodeChild {
  const provided = inject(ROUTER, undefined) ?? observe(createRouter());
  provide(ROUTER, provided);
  const { router, state } = provided;
  const outlet = shallowRef<HTMLElement>();
  let routes = router.routes;
  let detach: (() => void) | undefined;

  onMounted(() => {
    router.setRoutes(routes);
    detach = router.attach(outlet.value!, (publish) => {
      publish();
      return nextTick();
    });
  });
  onUpdated(() => router.setRoutes(routes));
  onBeforeUnmount(() => detach?.());

  return () => {
    const { error } = state.value;
    routes = read() ?? router.routes;
    const screens = router.screens(routes);
    const isWaiting = error === undefined && !screens.some((screen) => screen.location.isActive);
    const views = screens.map((screen) => h(ScreenView, { key: screen.key, screen }));
    return h("div", { class: "unspool-screens", ref: outlet }, [views, isWaiting && fallback?.()]);
  };
}

/** A component that shows the screens of these routes. Return it from `setup`, or use it in the template. */
export function useRoutes<const Paths extends readonly string[]>(
  routes: MaybeRefOrGetter<RouteObjects<Paths>>,
  options: RoutesOptions = {},
): FunctionalComponent & (() => VNodeChild) {
  const Outlet = defineComponent(() => useOutlet(() => toValue(routes) as readonly Route[], options));
  return () => h(Outlet);
}
