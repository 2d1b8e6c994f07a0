// The lines of package.json that are about the tooling.
import { isToolsTarball, TOOLS, TOOLS_PACKAGES } from '../tools/package.js';
import { ownLinesOf } from './own-code.js';
import { parseJson } from './project.js';
import { hasToolingSource } from './tooling.js';

/** @import { Versions } from './changes.js' */

/** @type {(side: Map<string, Buffer>, change: (packages: Record<string, string>) => void) => void} */
function editDevDependencies(side, change) {
  const manifest = parseJson('package.json', side.get('package.json'));
  const was = JSON.stringify(manifest);
  change(manifest.devDependencies ?? {});
  if (JSON.stringify(manifest) !== was)
    side.set('package.json', Buffer.from(`${JSON.stringify(manifest, null, 2)}\n`));
}

/** @param {Map<string, Buffer>} side */
const devDependenciesOf = (side) =>
  parseJson('package.json', side.get('package.json')).devDependencies ?? {};

/**
 * The tooling's packages go behind it, also if they were raised, unless the team's own code uses them.
 * Returns what there is to say about that.
 * @param {Versions} versions
 */
export function handOverPackages(versions) {
  const { before, yours, after } = versions;
  if (!hasToolingSource(before) || hasToolingSource(after)) return [];
  const lines = ownLinesOf(versions);
  const [made, now] = [devDependenciesOf(before), devDependenciesOf(yours)];
  /** @param {string} name */
  function isUsed(name) {
    const imported = new RegExp(`["'\`]${name.replace('@types/', '')}["'\`/]`);
    const asCommand = new RegExp(`: "(.*\\s)?${name}[\\s"]`);
    return lines.some(({ path, line }) =>
      (path === 'package.json' ? asCommand : imported).test(line),
    );
  }
  const listed = TOOLS_PACKAGES.filter((name) => made[name] && now[name]);
  const raised = listed.filter((name) => !isUsed(name) && now[name] !== made[name]);
  editDevDependencies(before, (packages) => {
    for (const name of listed.filter(isUsed)) delete packages[name]; // As if the team had added it.
    for (const name of raised) packages[name] = now[name] ?? '';
  });
  return raised.map((name) => `${name} ${now[name]} goes: ${TOOLS} brings its own version.`);
}

/**
 * A project that installs the package from a registry goes on doing so. Any other needs the tarball,
 * also if it has lost the last one. Returns what there is to say about that.
 * @param {Versions} versions
 */
export function chooseTarball({ before, yours, after }) {
  const source = devDependenciesOf(yours)[TOOLS];
  const isPublished = source && !source.startsWith('file:');
  const [old, next] = [before, after].map((side) => [...side.keys()].find(isToolsTarball));
  if (old && !yours.has(old)) before.delete(old);
  if (!isPublished || !next) return [];
  for (const side of [before, after])
    editDevDependencies(side, (packages) => void (packages[TOOLS] = source));
  after.delete(next);
  return old === next
    ? []
    : [`${TOOLS} stays at ${source}. Install the copy that has this template's version.`];
}
