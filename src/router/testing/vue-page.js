import {
  Route,
  Router,
  Routes,
  useLeaveGuard,
  useLocation,
  useRouteContext,
  useRouteEvents,
} from "unspool/vue/router";
import { createApp, h } from "vue";
import { BODY, didMount, handlersFor, mayLeave, router, routesOf } from "./fixture.js";

const Screen = {
  props: ["params"],
  setup(props) {
    const location = useLocation();
    const context = useRouteContext();
    useRouteEvents(handlersFor(location.pathname));
    useLeaveGuard(mayLeave);
    didMount(location.pathname);
    return () => [
      h(
        "h1",
        { "data-path": context.path, "data-id": props.params.id, "data-state": location.state },
        location.href,
      ),
      h("div", { innerHTML: BODY }),
    ];
  },
};

const routes = () => routesOf(Screen).map((route) => h(Route, route));
createApp(() => h(Router, { router }, () => h(Routes, routes))).mount("#app");
