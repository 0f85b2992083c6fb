import { Route, useRouteContext, useRoutes } from "unspool/react/router";
import { createRouter, type Params } from "unspool/router";
import { useRoutes as useVueRoutes } from "unspool/vue/router";
import { expectTypeOf } from "vitest";

expectTypeOf<Params<"/a/:id/:tab?/*rest">>().toEqualTypeOf<{
  readonly id: string;
  readonly tab?: string;
  readonly rest: string;
}>();
expectTypeOf(useRouteContext<"/a/:id">().params.id).toEqualTypeOf<string>();

createRouter({
  routes: [
    { path: "/a/:id", title: ({ params }) => params.id },
    // @ts-expect-error This pattern has no `id`.
    { path: "/b/:name", beforeEnter: ({ params }) => params.id },
  ],
});

const City = ({ params }: { params: { id: string } }) => params.id;
const Home = () => null;

useRoutes([
  { path: "/", component: Home },
  { path: "/a/:id", lazy: async () => ({ default: City }), title: ({ params }) => params.id },
  // @ts-expect-error The component needs an `id`.
  { path: "/b", component: City },
]);

useVueRoutes([
  { path: "/a/:id", element: ({ params }) => params.id },
  // @ts-expect-error This pattern has no `id`.
  { path: "/b", title: ({ params }) => params.id },
]);

export const routes = [
  <Route path="/a/:id" component={City} title={({ params }) => params.id} />,
  // @ts-expect-error The component needs an `id`.
  <Route path="/b/:name" component={City} />,
];
