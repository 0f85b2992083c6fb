import { defineElements } from "unspool/elements";
import "unspool/styles.css";

defineElements();
