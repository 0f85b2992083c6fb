// The script of the page in real-page.e2e.test.js.
import { byOffset, fromUrl, indexedDbStore, withCache } from "unspool";
import { collect } from "./requests.js";

Object.assign(globalThis, { byOffset, fromUrl, indexedDbStore, withCache, collect });
