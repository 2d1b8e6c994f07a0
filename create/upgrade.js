import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { normalizedFiles, readRecord, recordOf } from './record.js';
import { readTemplate } from './template.js';
import { isToolsTarball } from './tools/package.js';
import { originFrom } from './upgrade/old-template.js';
import { planUpgrade } from './upgrade/plan.js';
import { isIgnored, refuseUncommitted } from './upgrade/project.js';
import { describeFailure, howToPutBack, UNFINISHED, writeFiles } from '../scripts/lib/write.js';

/**
 * Returns whether it left no conflict.
 * @param {string} folder
 * @param {{ from?: string, isDryRun?: boolean, withScripts?: boolean }} options
 */
export async function upgrade(folder, { from, isDryRun, withScripts }) {
  if (existsSync(join(folder, UNFINISHED)))
    throw new Error(`An earlier upgrade was interrupted. ${howToPutBack(folder)}`);
  if (!['package.json', 'main', 'scripts'].every((path) => existsSync(join(folder, path))))
    throw new Error(`${folder} is no project of this template. Nothing was written.`);
  if (existsSync(join(folder, 'create/plan.js')))
    throw new Error(
      `${folder} is a copy of the template itself. Use git to update it, or run \`npm run make-mine\` in it first.`,
    );
  refuseUncommitted(folder);
  const recorded = await originOf(folder, from);
  const origin = { ...recorded, withScripts: withScripts ?? recorded.withScripts };

  const template = normalizedFiles(readTemplate());
  const { files, changes, notes } = await planUpgrade(folder, origin, template).catch(
    explainTempFile,
  );
  if (!isDryRun) {
    /** @type {[string, Buffer | undefined][]} */
    const written = changes
      .filter(({ action }) => action !== 'kept')
      .map(({ path, content }) => [path, content]);
    const isRecorded =
      existsSync(join(folder, '.template.json')) &&
      origin.withScripts === recorded.withScripts &&
      files.size === origin.files.size &&
      [...files].every(([path, content]) => origin.files.get(path)?.equals(content));
    writeFiles(folder, [
      ...written,
      ...(isRecorded ? [] : recordOf({ ...origin, files }, template)),
    ]);
  }

  const conflicts = changes.filter(({ conflict }) => conflict);
  for (const { action, path, conflict } of changes)
    if (!conflict) console.log(`${action.padEnd(9)}${path}`);
  for (const { path, conflict } of conflicts) console.log(`CONFLICT ${path}: ${conflict}.`);
  for (const { path, action } of changes)
    if (action === 'added' && isToolsTarball(path) && isIgnored(folder, path))
      notes.push(
        `Git ignores ${path}, which every clone needs. Stop ignoring it, or add it with \`git add --force\`.`,
      );
  for (const note of notes) console.log(`\n${note}`);
  if (changes.length === 0) console.log('The project is up to date.');
  else if (isDryRun) console.log('\nThis was a dry run. Nothing was written.');
  else {
    const mend = conflicts.length > 0 ? 'mend the conflicts, ' : '';
    console.log(
      `\nNext: ${mend}run \`npm install\`, \`npm run check\` and \`npm test\`, and read docs/upgrading.md.`,
    );
  }
  return conflicts.length === 0;
}

/**
 * A record wins over `from`, so that the same command can be given twice.
 * @param {string} folder
 * @param {string | undefined} from
 */
async function originOf(folder, from) {
  try {
    const recorded = readRecord(folder);
    if (recorded) return recorded;
  } catch (error) {
    if (!from) throw error;
  }
  if (from) return originFrom(folder, from);
  throw new Error(
    `${folder} has no record of its template. Name the one that made it with --from <folder, tarball or git URL>. Nothing was written.`,
  );
}

/** @type {(error: NodeJS.ErrnoException) => never} A merge writes its three sides to the system's temporary folder. */
function explainTempFile(error) {
  if (!error.syscall) throw error;
  throw new Error(
    `Cannot use ${error.path ?? 'a temporary file'}: ${describeFailure(error)}. Nothing was written.`,
    { cause: error },
  );
}
