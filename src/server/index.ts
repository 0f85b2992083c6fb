export type { Handler } from "./handler.js";
export { pageHandler, type PageHandlerOptions } from "./page-handler.js";
export type { SitemapEntry } from "./sitemap-xml.js";
export { sitemap, type SitemapOptions } from "./sitemap.js";
