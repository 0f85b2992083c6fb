const PREFIX = "unspool:place:";
/** Lists the saved places with their lengths, oldest first. */
const INDEX = "unspool:places";
const MAX_PLACES = 100;
/** In characters: about a fifth of what browsers allow an origin. */
const MAX_TOTAL = 1_000_000;
const MAX_PLACE = 250_000;

/** Counts the calls of `clearSavedPlaces`. */
export let clearings = 0;

/** Storage may be full, blocked or hold anything, and none of that is the list's failure. */
export function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export const readPlace = (key: string): unknown =>
  attempt(() => JSON.parse(sessionStorage.getItem(PREFIX + key)!));

/** Makes room by dropping the oldest places. Returns whether the place is stored. */
export function writePlace(key: string, place: object): boolean {
  return !!attempt(() => {
    const storage = sessionStorage;
    const text = JSON.stringify(place);
    storage.removeItem(PREFIX + key);
    if (text.length > MAX_PLACE) return false;
    const others = attempt(() =>
      (JSON.parse(storage.getItem(INDEX)!) as [string, number][]).filter(([other]) => other !== key),
    );
    const index: [string, number][] = [...(others ?? []), [key, text.length]];
    while (index.length > MAX_PLACES || index.reduce((sum, [, length]) => sum + length, 0) > MAX_TOTAL) {
      storage.removeItem(PREFIX + index.shift()![0]);
    }
    storage.setItem(INDEX, JSON.stringify(index));
    storage.setItem(PREFIX + key, text);
    return true;
  });
}

/** Forgets every list's saved place and rows, as at sign-out. Lists that are mounted now save no more. */
export function clearSavedPlaces(): void {
  clearings++;
  attempt(() => {
    for (const key of Object.keys(sessionStorage))
      if (key.startsWith("unspool:place")) sessionStorage.removeItem(key);
  });
}
