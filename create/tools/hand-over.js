// The files outside scripts/ that a project with the package need not own.
import { ASSET_TYPES, HELPERS, SHARED_TESTS, subpathOf, TOOLS } from './package.js';

const LINE_WIDTH = 100;
const EXPORT = /^export (?:async )?(const|function|interface) (\w+)/gm;

/**
 * @param {Map<string, Buffer | string>} project
 * @param {(path: string) => boolean} isAdapted Whether the team has changed its copy, which then stays.
 */
export function handOverToPackage(project, isAdapted) {
  for (const path of SHARED_TESTS) if (!isAdapted(path)) project.delete(path);
  for (const path of HELPERS)
    if (!isAdapted(path)) project.set(path, reexportOf(path, String(project.get(path))));
  if (isAdapted(ASSET_TYPES)) return;
  project.delete(ASSET_TYPES);
  const reference = `/// <reference types="${TOOLS}/assets" />\n`;
  project.set('shared/env.d.ts', reference + String(project.get('shared/env.d.ts')));
}

/** @param {Buffer | undefined} content */
export const isReexport = (content) => String(content).includes(`} from '${TOOLS}/test/`);

/** @type {(path: string, source: string) => string} As Prettier would write it. */
function reexportOf(path, source) {
  const names = [...source.matchAll(EXPORT)].map(([, kind, name]) =>
    kind === 'interface' ? `type ${name}` : name,
  );
  const from = `from '${TOOLS}/${subpathOf(path)}';`;
  const line = `export { ${names.join(', ')} } ${from}`;
  if (line.length <= LINE_WIDTH) return `${line}\n`;
  return `export {\n${names.map((name) => `  ${name},\n`).join('')}} ${from}\n`;
}
