import { createMemoryHistory, createRouter } from "unspool/router";

export const paths = (router) => router.state.stack.map((location) => location.href);
export const active = (router) => router.screens().find((screen) => screen.location.isActive);

/** A started router over a memory history, with `stack` pushed. */
export async function setup({ stack = ["/"], routes = [], ...options } = {}) {
  const history = createMemoryHistory(stack[0]);
  const errors = [];
  const create = () =>
    createRouter({
      history,
      routes: [...routes, { path: "*" }],
      onError: (error) => errors.push(error),
      ...options,
    });
  let router = create();
  await router.start();
  for (const path of stack.slice(1)) await router.navigate(path);
  return {
    router,
    history,
    errors,
    /** Presses Back or Forward. */
    go(delta) {
      history.go(delta);
      return router.settled();
    },
    async reload() {
      router.stop();
      router = create();
      await router.start();
      return router;
    },
  };
}

/** A guard or a loader that answers when the test says so. `asked` resolves once it has been called. */
export function manual() {
  const control = {};
  control.asked = new Promise((wasAsked) => {
    control.call = (context) =>
      new Promise((resolve) => {
        control.answer = resolve;
        wasAsked(context);
      });
  });
  return control;
}
