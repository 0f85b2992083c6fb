import { byOffset } from "unspool";
import { List, Pagination, usePager, usePagerState, usePages, useViewport } from "unspool/vue";
import { createApp, reactive, toRef, version } from "vue/dist/vue.esm-bundler.js";

const props = reactive({ tag: "a", user: 1, enabled: false });
Object.assign(window, { version, requests: [], set: (changes) => Object.assign(props, changes) });

function load(name, { offset, size, search, sort }, tag) {
  window.requests.push(`${name} ${offset} ${tag}${search}${sort[0]?.direction ?? ""}`.trim());
  const items = Array.from({ length: size }, (_, step) => ({
    id: offset + step,
    text: `${tag}${search} ${offset + step}`,
  }));
  return { items, total: 1000 };
}

createApp({
  components: { List, Pagination },
  setup() {
    const pager = usePager({
      source: byOffset((request) => load("feed", request, props.tag)),
      sort: () => (props.direction ? [{ field: "id", direction: props.direction }] : []),
      search: toRef(props, "search"),
      deps: [() => props.user],
      enabled: () => props.enabled,
      debounce: 0,
    });
    return {
      pager,
      total: usePagerState(pager, (state) => state.total),
      pages: usePages(usePager({ source: byOffset((request) => load("pages", request, "")), pageSize: 5 })),
      view: useViewport({ pager: usePager({ source: byOffset((request) => load("own", request, "")) }) }),
    };
  },
  template: `
    <section id="feed">
      <output>{{ total }}</output>
      <List :pager="pager" style="height: 200px" v-slot="{ item }"><div style="height: 40px">{{ item.text }}</div></List>
    </section>
    <section id="pages">
      <List :pager="pages" v-slot="{ item }">{{ item.text }}</List>
      <Pagination :pages="pages" />
    </section>
    <div id="own" v-bind="view.rootProps" style="height: 200px; overflow: auto">
      <div v-bind="view.beforeProps" />
      <ul v-bind="view.contentProps" :style="[view.contentStyle, 'margin: 0']">
        <li v-for="row in view.rows" :key="row.id" v-bind="view.rowProps(row)">{{ row.loaded ? row.item.text : "…" }}</li>
      </ul>
      <div v-bind="view.afterProps" />
      <button @click="view.scrollToIndex(600)">Far</button>
    </div>`,
}).mount("#app");
