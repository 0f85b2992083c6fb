import { createApp } from "vue";
import Cities from "./Cities.vue";
import "unspool/styles.css";

createApp(Cities).mount("#app");
