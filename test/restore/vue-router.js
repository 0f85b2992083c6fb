import { fromUrl } from "unspool";
import { List, usePager, useUrlSync } from "unspool/vue";
import { createApp, h } from "vue";
import { createRouter, createWebHistory, RouterLink, RouterView } from "vue-router";
import { listStyle, rowStyle, variant } from "./watch.js";

const row = ({ item }) => h(RouterLink, { to: `/rows/${item.id}`, style: rowStyle(item) }, () => item.name);

const Rows = {
  setup() {
    const pager = usePager({ source: fromUrl(variant.api), pageSize: 20 });
    if (variant.syncUrl) useUrlSync((page.pager = pager));
    return () => h(List, { pager, restore: "rows", style: listStyle }, { default: row });
  },
};

const router = createRouter({
  history: createWebHistory(),
  scrollBehavior: (_to, _from, saved) => saved ?? { top: 0 },
  routes: [
    { path: "/", component: Rows },
    {
      path: "/rows/:id",
      component: { render: () => h(RouterLink, { id: "home", to: "/" }, () => "All rows") },
    },
  ],
});

createApp(() => [h("h1", "Rows"), h(RouterView)])
  .use(router)
  .mount("#app");
