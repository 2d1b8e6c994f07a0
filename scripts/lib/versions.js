// Plain JavaScript, because the upgrade uses it too.
const VERSION = /^[\^~]?(\d+(?:\.\d+){0,2})(?:-([\w.-]+))?$/;

/** @type {(a: string, b: string) => number} Part by part. `localeCompare` would take 15 ms to start. */
function byParts(a, b) {
  const [ours, theirs] = [a.split('.'), b.split('.')];
  const at = ours.findIndex((part, index) => part !== theirs[index]);
  const [one, other] = [ours[at], theirs[at]];
  if (!one || !other) return ours.length - theirs.length;
  return Number(one) - Number(other) || (one < other ? -1 : 1);
}

/** @type {(a: unknown, b: unknown) => number} NaN unless both are a version, bare or after ^ or ~. */
export function compareVersions(a, b) {
  const [, first, firstTag] = VERSION.exec(String(a)) ?? [];
  const [, second, secondTag] = VERSION.exec(String(b)) ?? [];
  if (!first || !second) return NaN;
  const byTag =
    firstTag && secondTag ? byParts(firstTag, secondTag) : Number(!firstTag) - Number(!secondTag);
  return byParts(first, second) || byTag;
}

/**
 * Whether a version, or its prerelease, has a change. A backported change has one release in each line.
 * @type {(version: string, releases?: string[]) => boolean}
 */
export function hasChange(version, releases = []) {
  const [numbers = ''] = /\d[\d.]*/.exec(version) ?? [];
  const inLine = releases.filter((release) => parseInt(release) === parseInt(numbers));
  const deciding = inLine.length > 0 ? inLine : releases;
  return deciding.length > 0 && deciding.every((release) => compareVersions(numbers, release) >= 0);
}
