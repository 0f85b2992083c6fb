import { fakeFetch } from "./requests.js";

const SIZE = 3;
const tokenAt = (offset) => `/t+${offset}k==`;

/** For each way of paging, the offset that a parameter's value stands for, and the value for an offset. */
const WAYS = {
  token: [(value) => Number(/^\/t\+(\d+)k==$/.exec(value)?.[1]), tokenAt],
  time: [(value) => 1_700_000_000_000 - value, (offset) => 1_700_000_000_000 - offset],
  offset: [Number, (offset) => offset],
  offset1: [(value) => value - 1, (offset) => offset + 1],
  page: [(value) => Math.max(0, value - 1) * SIZE, (offset) => offset / SIZE + 1],
  page0: [(value) => value * SIZE, (offset) => offset / SIZE],
  id: [(value) => Number(`${value}`.replace("r", "")), (offset) => `r${offset}`],
  falling: [(value) => 900 - value, (offset) => `${900 - offset}`],
};

/**
 * An API of `total` items in pages of three. It reads only `param`, from the URL or else from a posted body,
 * and `reply` dresses each page.
 */
export function modelApi({ way, param, reply, posted }, total) {
  const [toOffset, toValue] = WAYS[way];
  const idAt = WAYS[way === "falling" ? way : "id"][1];
  const all = Array.from({ length: total }, (_, at) => ({ id: idAt(at + 1) }));

  const fetch = fakeFetch((url, init) => {
    const sent = posted
      ? param.split(".").reduce((part, key) => part?.[key], JSON.parse(init.body))
      : url.searchParams.get(param);
    const offset = sent == null || sent === "*" || sent === "" ? 0 : toOffset(sent);
    if (Number.isNaN(offset)) return Response.json({ message: `Bad ${param}.` }, { status: 400 });

    const more = offset + SIZE < total;
    const onward = new URL(url);
    onward.searchParams.set(param, toValue(Math.min(offset + SIZE, total)));
    const headers = new Headers();
    const body = reply({
      items: all.slice(offset, offset + SIZE),
      offset,
      total,
      more,
      at: toValue(offset),
      pages: Math.ceil(total / SIZE),
      next: more ? toValue(offset + SIZE) : undefined,
      link: more ? onward.href : undefined,
      path: more ? onward.pathname + onward.search : undefined,
      /** The link as an API gives it that never says where its list ends. */
      onward: onward.href,
      header: (name, value) => void (value !== undefined && headers.set(name, value)),
    });
    return Response.json(body, { headers });
  });
  return { fetch, all };
}
