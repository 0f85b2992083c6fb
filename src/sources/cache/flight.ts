import type { Page, PageRequest, Source } from "../../core/source.js";
import { abortable } from "../../core/abortable.js";

/** One load that several requests share. It is aborted once all of them are. */
export interface Flight {
  readonly page: Promise<Page<unknown>>;
  readonly signal: AbortSignal;
  readonly fresh: boolean;
  /** The request gets the page, and from now on its events and updates. */
  join(request: PageRequest): Promise<Page<unknown>>;
}

export function startFlight(
  source: Source<unknown>,
  first: PageRequest,
  onUpdate: PageRequest["update"],
): Flight {
  const controller = new AbortController();
  const { signal } = controller;
  const requests = new Set([first]);
  const page = (async () =>
    source.load({
      ...first,
      signal,
      emit: (event) => requests.forEach((request) => request.emit(event)),
      update(amended) {
        onUpdate(amended);
        requests.forEach((request) => request.update(amended));
      },
    }))();

  return {
    page,
    signal,
    fresh: first.fresh,
    join(request) {
      requests.add(request);
      function leave(): void {
        requests.delete(request);
        if (!requests.size) controller.abort(request.signal.reason);
      }
      request.signal.addEventListener("abort", leave, { once: true });
      return abortable(page, request.signal);
    },
  };
}
