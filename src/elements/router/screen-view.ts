import type { Guard, Params, Router, Screen } from "../../router/index.js";

/** What a route's `component` is given, once, to build its screen. */
export interface ScreenContext<Path extends string = string> {
  readonly router: Router;
  /** The screen's element, on which `didPush`, `didPop`, `didPushNext` and `didPopNext` fire. */
  readonly element: HTMLElement;
  readonly params: Params<Path>;
  /** Always the current one. */
  readonly location: Screen["location"];
  /** Aborted when the screen is unmounted. */
  readonly signal: AbortSignal;
  guardLeave(guard: Guard): void;
}

/** Builds a screen's content. A string is text. */
export type ScreenComponent<Path extends string = string> = (context: ScreenContext<Path>) => Node | string;

/** One screen's element. */
export class ScreenView {
  readonly element: HTMLElement;
  readonly #router: Router;
  readonly #life = new AbortController();
  screen: Screen;

  constructor(document: Document, router: Router, screen: Screen) {
    this.element = document.createElement("div");
    this.element.className = "unspool-screen";
    this.element.setAttribute("tabindex", "-1");
    this.#router = router;
    this.screen = screen;
  }

  update(screen: Screen): void {
    this.screen = screen;
    for (const name of ["hidden", "inert"]) this.element.toggleAttribute(name, !screen.location.isActive);
  }

  mount(outlet: Element): void {
    const { element } = this;
    const { component, key, params } = this.screen;
    const { signal } = this.#life;
    const router = this.#router;
    const untilUnmounted = (stop: () => void) => signal.addEventListener("abort", stop);
    const current = () => this.screen.location;

    const content = (component as ScreenComponent | undefined)?.({
      router,
      element,
      params,
      signal,
      get location() {
        return current();
      },
      guardLeave: (guard) => untilUnmounted(router.guardLeave(key, guard)),
    });
    element.append(content ?? "");
    outlet.append(element);

    const { CustomEvent } = element.ownerDocument.defaultView!;
    const fire = (event: string) =>
      element.dispatchEvent(new CustomEvent(event, { bubbles: true, detail: current() }));
    untilUnmounted(router.onScreenEvent(key, fire));
  }

  remove(): void {
    this.#life.abort();
    this.element.remove();
  }
}
