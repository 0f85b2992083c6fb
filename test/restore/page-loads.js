import { defineElements } from "unspool/elements";
import { clearSavedPlaces } from "unspool/viewport";
import { listStyle, variant } from "./watch.js";

window.clearSavedPlaces = clearSavedPlaces;
if (variant.blocked) {
  Object.defineProperty(window, "sessionStorage", {
    get() {
      throw new DOMException("Access is denied.", "SecurityError");
    },
  });
}

const app = document.querySelector("#app");
app.innerHTML = location.pathname.startsWith("/rows/")
  ? '<a id="home" href="/">All rows</a>'
  : `<h1>Rows</h1>
     <unspool-list src="${variant.api}" page-size="20" restore="rows" ${variant.attributes ?? ""}>
       <template><a href="/rows/{id}" style="display: block; height: {height}px">{name}</a></template>
     </unspool-list>`;
Object.assign(app.querySelector("unspool-list")?.style ?? {}, listStyle);
defineElements();
