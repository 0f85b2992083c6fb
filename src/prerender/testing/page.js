import { defineElements } from "unspool/elements";
import { setup } from "./setup.js";

// The test decides when the scripts "arrive".
window.takeOver = () => {
  setup(document);
  defineElements();
};
