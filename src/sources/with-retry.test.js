import { byOffset, createPager, fromUrl, withRetry } from "unspool";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { fakeFetch, load, rows } from "./testing/requests.js";

beforeEach(() => vi.useFakeTimers({ now: Date.UTC(2026, 0, 1) }));
afterEach(() => vi.useRealTimers());

const offline = () => Promise.reject(new TypeError("fetch failed"));
const never = () => new Promise(() => {});
const refusal = (status, headers) => Response.json({ message: "No." }, { status, headers });

/** Runs a load to its end. Resolves to its page or error, and to when each attempt began. */
async function attempt(makeSource, options, request) {
  const start = Date.now();
  const times = [];
  const inner = makeSource();
  const timed = { load: (asked) => (times.push(Date.now() - start), inner.load(asked)) };
  const result = load(withRetry(timed, options), undefined, request).catch((error) => error);
  await vi.runAllTimersAsync();
  return { result: await result, times };
}

/** An API that answers with each of `replies` in turn, and then with a page. */
function api(...replies) {
  const fetch = fakeFetch(() => replies.shift() ?? rows(2));
  return () => fromUrl("https://api.test/rows", { fetch });
}

test("tries three times, a second and then two apart, and fails with the last error", async () => {
  const emit = vi.fn();
  const { result, times } = await attempt(() => byOffset(offline), { jitter: 0 }, { emit });
  expect([result.kind, times]).toEqual(["network", [0, 1000, 3000]]);
  expect(emit.mock.calls.flat()).toMatchObject([
    { type: "retry", attempt: 1, delay: 1000 },
    { type: "retry", attempt: 2, delay: 2000 },
  ]);
});

test("jitter adds up to a quarter to a wait, which never passes 30 s", async () => {
  const random = vi.spyOn(Math, "random").mockReturnValue(0.5);
  const { times } = await attempt(() => byOffset(offline), { attempts: 8 });
  random.mockRestore();
  const waits = times.slice(1).map((time, at) => time - times[at]);
  expect(waits).toEqual([1125, 2250, 4500, 9000, 18_000, 30_000, 30_000]);
});

test.each([
  ["seconds", 429, { "retry-after": "45" }],
  ["a date", 503, { "retry-after": "Thu, 01 Jan 2026 00:00:45 GMT" }],
  [
    "a date by the server's clock",
    429,
    { date: "Fri, 02 Jan 2026 00:00:00 GMT", "retry-after": "Fri, 02 Jan 2026 00:00:45 GMT" },
  ],
  [
    "a quota's reset",
    403,
    { "x-ratelimit-remaining": "0", "x-ratelimit-reset": `${Date.UTC(2026, 0, 1) / 1000 + 45}` },
  ],
])("waits as long as the server asks, given as %s", async (_, status, headers) => {
  const { result, times } = await attempt(api(refusal(status, headers)));
  expect([result.items, times]).toEqual([rows(2), [0, 45_000]]);
});

test("reads Retry-After from an HTTP client's own error", async () => {
  const error = Object.assign(new Error("No."), { response: { status: 429, headers: { "Retry-After": 7 } } });
  const { times } = await attempt(() => byOffset(() => Promise.reject(error)));
  expect(times).toEqual([0, 7000, 14_000]);
});

test.each([{ status: 404 }, { response: { status: 404 } }, { data: { httpStatus: 404 } }])(
  "knows a client's %j for a 404",
  async (error) => {
    const { result, times } = await attempt(() => byOffset(() => Promise.reject(error)));
    expect([result.status, times]).toEqual([404, [0]]);
  },
);

test.each(["0", "soon"])("backs off as usual when Retry-After is %j", async (value) => {
  expect((await attempt(api(refusal(429, { "retry-after": value })), { jitter: 0 })).times).toEqual([
    0, 1000,
  ]);
});

test("fails at once when the server asks for hours", async () => {
  const { result, times } = await attempt(api(refusal(429, { "retry-after": "7200" })));
  expect([result.kind, result.retryAfter, times]).toEqual(["rate-limit", 7_200_000, [0]]);
});

test("a pager stays loading through a 429's wait, and never retries a 404 (P10)", async () => {
  const limited = createPager({ source: withRetry(api(refusal(429, { "retry-after": "5" }))()) });
  const fetch = fakeFetch(() => refusal(404));
  const missing = createPager({ source: withRetry(fromUrl("https://api.test/rows", { fetch })) });
  const loads = [limited.loadNext(), missing.loadNext()];
  await vi.advanceTimersByTimeAsync(4999);
  expect(limited.state.status).toBe("loading");
  await vi.advanceTimersByTimeAsync(1);
  await Promise.all(loads);
  expect(limited.state.items).toEqual(rows(2));
  await vi.runAllTimersAsync();
  expect(missing.state.error).toMatchObject({ kind: "http", status: 404, retryable: false });
  expect(fetch.urls).toHaveLength(1);
});

test("retryIf decides, with the error and the attempt", async () => {
  const retryIf = (error, number) => error.status === 404 && number < 2;
  const { result, times } = await attempt(api(refusal(404), refusal(404)), { retryIf });
  expect([result.status, times.length]).toEqual([404, 2]);
});

test("an attempt that takes too long is aborted and tried again", async () => {
  const callback = vi.fn(never);
  const { result, times } = await attempt(() => byOffset(callback), { timeout: 500, attempts: 2, jitter: 0 });
  expect([result.kind, times]).toEqual(["timeout", [0, 1500]]);
  expect(callback.mock.calls.map(([{ signal }]) => signal.aborted)).toEqual([true, true]);
});

test.each([
  ["the wait", offline],
  ["an attempt", never],
])("an abort ends %s at once, and leaves no timer", async (_, callback) => {
  const controller = new AbortController();
  const page = load(withRetry(byOffset(callback)), undefined, { signal: controller.signal });
  await vi.advanceTimersByTimeAsync(10);
  controller.abort();
  await expect(page).rejects.toMatchObject({ kind: "cancelled" });
  expect(vi.getTimerCount()).toBe(0);
});

test.each([{ attempts: 0 }, { delay: -1 }, { timeout: NaN }])("refuses %o", (options) => {
  expect(() => withRetry(byOffset(never), options)).toThrow(Object.keys(options)[0]);
});

test("the wait that an HTTP client's error asks for is in retryAfter", async () => {
  const response = { status: 429, headers: { "Retry-After": "3600" } };
  const source = withRetry(byOffset(() => Promise.reject(Object.assign(new Error("Busy"), { response }))));
  await expect(load(source)).rejects.toMatchObject({ kind: "rate-limit", retryAfter: 3_600_000 });
});
