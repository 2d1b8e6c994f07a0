// The packages of a lock file, worked out as npm would, with no registry.

/** @typedef {Record<string, string>} Names */
/** @typedef {{ version?: string, dependencies?: Names, devDependencies?: Names, optionalDependencies?: Names, peerDependencies?: Names, dev?: boolean }} Package */
/** @typedef {Record<string, Package>} Packages By path. */

/** @type {(from: string, name: string) => string} */
const below = (from, name) => `${from && `${from}/`}node_modules/${name}`;

/** @type {(packages: Packages, from: string, name: string) => string | undefined} As Node looks a package up. */
function find(packages, from, name) {
  if (below(from, name) in packages) return below(from, name);
  const above = from.slice(0, Math.max(from.lastIndexOf('/node_modules/'), 0));
  return from ? find(packages, above, name) : undefined;
}

/** @param {Package} entry */
const needsOf = ({ dependencies, devDependencies, optionalDependencies, peerDependencies } = {}) =>
  Object.keys({
    ...dependencies,
    ...devDependencies,
    ...optionalDependencies,
    ...peerDependencies,
  });

/** @param {Packages} packages */
export function stillNeeded(packages) {
  const reached = new Set(['']);
  for (const path of reached)
    for (const name of needsOf(packages[path])) reached.add(find(packages, path, name) ?? '');
  return Object.fromEntries(Object.entries(packages).filter(([path]) => reached.has(path)));
}

/** @type {(packages: Packages, names: string[]) => Packages} Less those, and what only they need. */
export function without(packages, names) {
  const paths = names.map((name) => below('', name));
  const rest = Object.entries(packages).filter(([path]) => !paths.includes(path));
  return stillNeeded(Object.fromEntries(rest));
}

/**
 * Adds some packages of another lock file, with all that they need. One goes to the top if its name
 * is free there, and otherwise below the package that needs that version.
 * @param {Packages} packages
 * @param {Packages} other
 * @param {string[]} names
 */
export function graft(packages, other, names) {
  const result = { ...packages };
  const queue = [{ here: '', there: '', needs: names }];
  for (const { here, there, needs } of queue)
    for (const name of needs) {
      const source = find(other, there, name);
      const entry = source && other[source];
      const present = find(result, here, name);
      const isPeer = there !== '' && name in (other[there]?.peerDependencies ?? {});
      if (!entry || (present && (isPeer || result[present]?.version === entry.version))) continue;
      const place = below(present ? here : '', name);
      result[place] = entry;
      queue.push({ here: place, there: source, needs: needsOf(entry) });
    }
  return result;
}
