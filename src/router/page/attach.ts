import { hrefOf } from "../addresses.js";
import type { Engine } from "../engine.js";
import type { Operations } from "../operations.js";
import type { Presenter } from "../stage.js";
import { FocusKeeper } from "./focus.js";
import { isFragmentOf, readLinkClick } from "./links.js";
import { ScrollKeeper } from "./scroll.js";
import { inTransition } from "./transition.js";

/** Calls `publish`, and returns or resolves once the DOM shows the new state, before the next paint. */
export type Render = (publish: () => void) => void | PromiseLike<void>;

/** Does for a page everything that the three bindings share. Returns the function that undoes it. */
export function attach(engine: Engine, { navigate }: Operations, outlet: HTMLElement, render: Render) {
  const { addresses, mounts, stage, table } = engine;
  const { history, transitions, onError } = engine.options;
  const document = outlet.ownerDocument;
  const window = document.defaultView!;
  const scroll = new ScrollKeeper(outlet, history.window);
  const focus = new FocusKeeper();
  const pageTitle = document.title;
  let hasSetTitle = false;

  const here = () => stage.store.state.location;
  const activeElement = () =>
    [...outlet.querySelectorAll<HTMLElement>(":scope > .unspool-screen")].find((screen) => !screen.hidden);

  function showTitle() {
    const title = mounts.screens(table.routes).find((screen) => screen.location.isActive)?.title;
    if (title !== undefined || hasSetTitle) document.title = title ?? pageTitle;
    hasSetTitle = title !== undefined;
  }

  const present: Presenter = async ({ to, type, revisit, followed, animated }, publish) => {
    const from = here();
    const leaving = activeElement();

    if (type === "open" || from.key === to.key) {
      const movesInScreen = type !== "open" && (type !== "replace" || from.hash !== to.hash);
      if (movesInScreen && !followed) scroll.save(from);
      await render(publish);
      showTitle();
      if (type === "open") scroll.arrive(to, undefined);
      else if (movesInScreen && revisit) scroll.restore(to);
      else if (movesInScreen && (type === "push" || !followed)) scroll.toFragment(to);
      return;
    }

    const update = async () => {
      scroll.save(from, leaving);
      if (leaving) focus.save(leaving);
      scroll.reset();
      await render(publish);
      showTitle();
      const entering = activeElement();
      scroll.arrive(to, entering);
      if (entering) focus.arrive(entering);
    };
    await (transitions && !animated ? inTransition(document, type, update) : update());
  };

  function onClick(event: MouseEvent) {
    const current = addresses.absolute(history.href);
    const { link, url } = readLinkClick(event, history.window ? document.baseURI : current) ?? {};
    if (!link || !url || !addresses.holds(url)) return;
    if (isFragmentOf(url, current)) return scroll.save(here());
    if (!table.match(hrefOf(url))) return;
    event.preventDefault();
    navigate(url.href, { replace: link.hasAttribute("data-replace") }).catch(onError);
  }

  // A phone may discard a hidden page without a `pagehide`.
  function onHide() {
    scroll.save(here());
    scroll.page.store();
  }

  // The browser would scroll at Back while the old screen still shows, and even if a guard then blocks.
  const restoration = history.window?.history.scrollRestoration;
  if (history.window) history.window.history.scrollRestoration = "manual";
  // On the window, so that the application's own handlers run first and can prevent the default.
  window.addEventListener("click", onClick);
  window.addEventListener("pagehide", onHide);
  document.addEventListener("visibilitychange", onHide);
  stage.presenter = present;
  showTitle();
  if (activeElement()) scroll.arrive(here(), undefined);
  engine.start().catch(onError);

  return () => {
    window.removeEventListener("click", onClick);
    window.removeEventListener("pagehide", onHide);
    document.removeEventListener("visibilitychange", onHide);
    if (restoration) history.window!.history.scrollRestoration = restoration;
    if (hasSetTitle) document.title = pageTitle;
    if (stage.presenter !== present) return;
    stage.presenter = undefined;
    engine.stop();
  };
}
