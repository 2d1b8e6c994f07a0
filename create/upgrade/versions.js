const VERSION = /^[\^~]?(\d+(?:\.\d+){0,2})(?:-([\w.-]+))?$/;

/** @type {(a: string, b: string) => number} */
const byNumbers = (a, b) => a.localeCompare(b, 'en', { numeric: true });

/** @type {(a: unknown, b: unknown) => number} NaN unless both are a version, bare or after ^ or ~. */
function compare(a, b) {
  const [, first, firstTag] = VERSION.exec(String(a)) ?? [];
  const [, second, secondTag] = VERSION.exec(String(b)) ?? [];
  if (!first || !second) return NaN;
  const byTag =
    firstTag && secondTag ? byNumbers(firstTag, secondTag) : Number(!firstTag) - Number(!secondTag);
  return byNumbers(first, second) || byTag;
}

/**
 * A team that has gone back to an older version has a reason, so that is left to a person.
 * @type {(base: unknown, ours: unknown, theirs: unknown) => unknown}
 */
export function higherIfBothRaised(base, ours, theirs) {
  const areRaised = base === undefined || (compare(ours, base) >= 0 && compare(theirs, base) >= 0);
  const order = compare(theirs, ours);
  if (!areRaised || Number.isNaN(order)) return undefined;
  return order > 0 ? theirs : ours;
}
