const ATTRIBUTE = "data-unspool-transition";
const running = new WeakMap<Document, ViewTransition>();

/**
 * Runs `update` in a view transition where one is possible and welcome, and resolves when the DOM has
 * changed. Meanwhile the root element's attribute holds `type`, for the application's CSS.
 */
export function inTransition(document: Document, type: string, update: () => Promise<void>): Promise<void> {
  const prefersStill = document.defaultView?.matchMedia?.("(prefers-reduced-motion: reduce)").matches;
  if (!document.startViewTransition || document.hidden || prefersStill) return update();

  document.documentElement.setAttribute(ATTRIBUTE, type);
  const transition = document.startViewTransition(update);
  running.set(document, transition);
  const end = () =>
    running.get(document) === transition && document.documentElement.removeAttribute(ATTRIBUTE);
  transition.finished.then(end, end);
  // It rejects when the next navigation cuts the animation short, which is no fault.
  transition.ready.catch(() => {});
  return transition.updateCallbackDone;
}
