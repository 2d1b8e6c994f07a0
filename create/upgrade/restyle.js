// Brings the three versions of each file into the project's style, so that only real changes are
// left to compare.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** @import { Change, Versions } from './changes.js' */
/** @import { Format } from './style.js' */

const LF = /** @type {const} */ ({ endOfLine: 'lf' });
/** An object that a narrower style has once broken into lines would otherwise stay so. */
const CANONICAL = /** @type {const} */ ({ ...LF, objectWrap: 'collapse' });

/**
 * A file that differs only in style is taken to be as it was made.
 * @type {(versions: Pick<Versions, 'before' | 'yours'>, format: Format) => Promise<void>}
 */
export async function forgetStyle({ before, yours }, format) {
  for (const [path, base] of before) {
    const ours = yours.get(path);
    if (!ours || ours.equals(base)) continue;
    const isSame = (await format(path, ours, CANONICAL)).equals(
      await format(path, base, CANONICAL),
    );
    if (isSame) yours.set(path, base);
  }
}

/**
 * A file that the team has changed is compared line by line, so its versions need one style.
 * @type {(side: Map<string, Buffer>, paths: string[], format: Format) => Promise<void>}
 */
export async function restyle(side, paths, format) {
  for (const path of paths) {
    const content = side.get(path);
    if (content) side.set(path, await format(path, content, LF));
  }
}

/**
 * Without the changes that then change nothing.
 * @type {(folder: string, changes: Change[], format: Format) => Promise<Change[]>}
 */
export async function inProjectStyle(folder, changes, format) {
  const styled = [];
  for (const change of changes) {
    const { path, action, content } = change;
    if (!content || content.includes('\n>>>>>>> template')) {
      styled.push(change);
      continue;
    }
    const lineEnds = content.includes('\r\n') ? /** @type {const} */ ({ endOfLine: 'crlf' }) : {};
    const formatted = await format(path, content, lineEnds);
    const isAsItIs = action !== 'added' && formatted.equals(readFileSync(join(folder, path)));
    if (!isAsItIs || change.conflict) styled.push({ ...change, content: formatted });
  }
  return styled;
}
