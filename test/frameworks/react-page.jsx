// Options are written inline throughout, as the docs say they may be.
import { StrictMode, useState, version } from "react";
import { createRoot } from "react-dom/client";
import { byOffset } from "unspool";
import { List, Pagination, usePager, usePagerState, usePages, useViewport } from "unspool/react";

window.version = version;
window.requests = [];

function load(name, { offset, size, search, sort }, tag) {
  window.requests.push(`${name} ${offset} ${tag}${search}${sort[0]?.direction ?? ""}`.trim());
  const items = Array.from({ length: size }, (_, step) => ({
    id: offset + step,
    text: `${tag}${search} ${offset + step}`,
  }));
  return { items, total: 1000 };
}

function Total({ pager }) {
  return <output>{usePagerState(pager, (state) => state.total)}</output>;
}

function Feed({ tag, user, search, direction, enabled }) {
  const pager = usePager({
    source: byOffset((request) => load("feed", request, tag)),
    key: (item) => item.id,
    sort: direction ? [{ field: "id", direction }] : [],
    search,
    deps: [user],
    enabled,
    debounce: 0,
  });
  return (
    <section id="feed">
      <Total pager={pager} />
      <List pager={pager} style={{ height: 200 }}>
        {(item) => <div style={{ height: 40 }}>{item.text}</div>}
      </List>
    </section>
  );
}

function Numbered() {
  const pages = usePages(
    usePager({ source: byOffset((request) => load("pages", request, "")), pageSize: 5 }),
  );
  return (
    <section id="pages">
      <List pager={pages}>{(item) => item.text}</List>
      <Pagination pages={pages} />
    </section>
  );
}

function OwnMarkup() {
  const view = useViewport({ pager: usePager({ source: byOffset((request) => load("own", request, "")) }) });
  return (
    <div id="own" {...view.rootProps} style={{ height: 200, overflow: "auto" }}>
      <div {...view.beforeProps} />
      <ul {...view.contentProps} style={{ ...view.contentStyle, margin: 0 }}>
        {view.rows.map((row) => (
          <li key={row.id} {...view.rowProps(row)}>
            {row.loaded ? row.item.text : "…"}
          </li>
        ))}
      </ul>
      <div {...view.afterProps} />
      <button onClick={() => view.scrollToIndex(600)}>Far</button>
    </div>
  );
}

function App() {
  const [props, setProps] = useState({ tag: "a", user: 1, enabled: false });
  return (
    <main ref={() => void (window.set = (changes) => setProps((old) => ({ ...old, ...changes })))}>
      <Feed {...props} />
      <Numbered />
      <OwnMarkup />
    </main>
  );
}

createRoot(document.querySelector("#app")).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
