import { compareVersions as compare } from '../../scripts/lib/versions.js';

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
