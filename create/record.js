// What a project was made from. An upgrade needs the files as they were made, to tell the team's
// changes from the template's, so the record holds them, compressed.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import { normalized } from './text.js';

/** @typedef {{ identity: import('./identity.js').Identity, isBare: boolean, withScripts?: boolean, framework?: string, noDatabase?: boolean, files: Map<string, Buffer> }} Origin */

const RECORD = '.template.json';
const BASE = '.template.base';

/**
 * @param {Origin} origin
 * @param {Map<string, Buffer>} template
 * @returns {[string, Buffer | string][]}
 */
export function recordOf(
  { identity, isBare, withScripts, framework, noDatabase, files },
  template,
) {
  /** @type {{ name: string, version: string }} */
  const { name, version } = JSON.parse(String(template.get('package.json')));
  const about = `For \`${name} --upgrade\`, as is ${BASE}. Commit both, and edit neither.`;
  const record = {
    about,
    template: `${name}@${version}`,
    ...identity,
    isBare,
    withScripts,
    framework,
    noDatabase,
  };
  const contents = [...files]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([path, content]) => [path, content.toString('latin1')]);
  const packed = brotliCompressSync(JSON.stringify(contents), {
    params: { [constants.BROTLI_PARAM_QUALITY]: 6 },
  });
  // The NUL has git take it for binary, and leave its line ends alone.
  return [
    [RECORD, `${JSON.stringify(record, null, 2)}\n`],
    [BASE, Buffer.concat([Buffer.of(0), packed])],
  ];
}

/**
 * @param {string} folder
 * @returns {Origin | undefined}
 */
export function readRecord(folder) {
  if (!existsSync(join(folder, RECORD))) return undefined;
  try {
    const { productName, name, appId, isBare, withScripts, framework, noDatabase } = JSON.parse(
      readFileSync(join(folder, RECORD), 'utf8'),
    );
    /** @type {[string, string][]} */
    const contents = JSON.parse(
      brotliDecompressSync(readFileSync(join(folder, BASE)).subarray(1)).toString(),
    );
    const files = new Map(contents.map(([path, text]) => [path, Buffer.from(text, 'latin1')]));
    return {
      identity: { productName, name, appId },
      isBare,
      withScripts,
      framework,
      noDatabase,
      files,
    };
  } catch (error) {
    throw new Error(
      `${RECORD} or ${BASE} is damaged. Restore both from git, or name the template with --from.`,
      { cause: error },
    );
  }
}

/** @param {Map<string, Buffer | string>} project */
export const normalizedFiles = (project) =>
  new Map([...project].map(([path, content]) => [path, normalized(content)]));
