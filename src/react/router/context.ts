import { createContext } from "react";
import type { Router, Screen } from "../../router/index.js";

export const RouterContext = /* @__PURE__ */ createContext<Router | undefined>(undefined);
export const ScreenContext = /* @__PURE__ */ createContext<Screen | undefined>(undefined);
