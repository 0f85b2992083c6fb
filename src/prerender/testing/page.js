import { defineElements } from "unspool/elements";

// The test decides when the scripts "arrive".
window.takeOver = defineElements;
