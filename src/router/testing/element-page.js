import { defineRouterElements } from "../../elements/router/index.js";
import { BODY, didMount, handlersFor, mayLeave, router, routesOf } from "./fixture.js";

function screen(context) {
  const { element, params, signal } = context;
  const { key, pathname } = context.location;
  const content = document.createElement("div");
  content.innerHTML = `<h1></h1>${BODY}`;
  const heading = content.querySelector("h1");
  const draw = () => {
    const { href, state = "" } = context.location;
    const { path } = router.screens().find((screen) => screen.key === key)?.route ?? {};
    heading.textContent = href;
    Object.assign(heading.dataset, { path, id: params.id, state });
  };
  draw();
  signal.addEventListener("abort", router.subscribe(draw));
  for (const [event, handler] of Object.entries(handlersFor(pathname)))
    element.addEventListener(event, handler);
  context.guardLeave(mayLeave);
  didMount(pathname);
  return content;
}

const outlet = Object.assign(document.createElement("unspool-router"), { router, routes: routesOf(screen) });
document.querySelector("#app").append(outlet);
defineRouterElements();
