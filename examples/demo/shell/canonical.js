const DIGITS = /^\s*0*(\d+)\s*$/;

/** Gives each page one address, and answers any other spelling of it with a 301. */
export async function canonicalAddress(c, next) {
  const url = new URL(c.req.url);
  if (!/^(GET|HEAD)$/.test(c.req.method) || /^\/(api|examples)\/./.test(url.pathname)) return next();

  const segments = url.pathname
    .split("/")
    .filter((segment) => segment && segment !== "index.html")
    .map((segment) => segment.toLowerCase().replace(DIGITS, "$1"));
  const path = `/${segments.join("/")}`;
  const given = [...url.searchParams];
  const params = given
    .map(([name, value]) => [name, name === "page" ? value.replace(DIGITS, "$1") : value])
    .filter(([name, value]) => name !== "page" || (value && value !== "1"));

  if (path === url.pathname && `${params}` === `${given}`) return next();
  return c.redirect(params.length ? `${path}?${new URLSearchParams(params)}` : path, 301);
}
