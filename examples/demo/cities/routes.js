import { Hono } from "hono";
import { pageHandler, sitemap } from "unspool/server";
import { problem } from "../shell/problem.js";
import { cityPage, feedPage } from "./pages.js";
import { citySource } from "./source.js";
import { withRows } from "./with-rows.js";

export default function routes({ db, secret }) {
  const cities = citySource(db);
  const api = pageHandler(cities, { secret });
  const map = sitemap(cities, (city) => `/cities/${city.id}`, { sort: [{ field: "id", direction: "asc" }] });
  const app = new Hono();

  return app
    .get("/api/cities", (c) => api(c.req.raw))
    .get("/sitemap.xml", (c) => map(c.req.raw))
    .get("/robots.txt", (c) =>
      c.text(`User-agent: *\nAllow: /\nSitemap: ${new URL("/sitemap.xml", c.req.url)}\n`),
    )
    .get("/", (c) => withRows(c, feedPage(c), api))
    .get("/cities", (c) => c.redirect(`/${new URL(c.req.url).search}`, 301))
    .get("/cities/:id{[0-9]{1,9}}", async (c) => {
      const id = Number(c.req.param("id"));
      const city = await db.selectFrom("city").selectAll().where("id", "=", id).executeTakeFirst();
      return city ? withRows(c, cityPage(c, city), api) : problem(c, 404, `No city has the number ${id}.`);
    });
}
