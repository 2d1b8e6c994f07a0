// All that an upgrade does, in memory, before anything is written.
import { planProject } from '../plan.js';
import { normalizedFiles } from '../record.js';
import { isReexport } from '../tools/hand-over.js';
import { TOOLS } from '../tools/package.js';
import { changesFor, withLineEndsOf } from './changes.js';
import { changedFiles, MAY_NAME_TOOLING } from './own-code.js';
import { chooseTarball, handOverPackages } from './packages.js';
import { committedFiles, readFiles } from './project.js';
import { forgetStyle, inProjectStyle, restyle } from './restyle.js';
import { dropSampleLines, filesRidOfSample } from './sample.js';
import { formatterOf } from './style.js';
import {
  hasOwnScripts,
  hasToolingSource,
  reasonsToKeepScripts,
  redirectImports,
} from './tooling.js';

/**
 * `files` is the project as the new template would make it.
 * @param {string} folder
 * @param {import('../record.js').Origin} origin
 * @param {Map<string, Buffer>} template
 */
export async function planUpgrade(folder, origin, template) {
  const before = new Map(origin.files);
  const own = committedFiles(folder).filter((path) => MAY_NAME_TOOLING.test(path));
  const yours = readFiles(folder, [...before.keys(), ...own]);
  const withoutSample = filesRidOfSample({ before, yours });
  dropSampleLines(before, withoutSample);
  const format = await formatterOf(folder, origin.files);
  if (format) await forgetStyle({ before, yours }, format);
  const edited = changedFiles({ before, yours }).filter((path) => before.has(path));
  for (const side of [before, yours]) if (format) await restyle(side, edited, format);

  const options = {
    earlier: origin.files,
    framework: origin.framework,
    noDatabase: origin.noDatabase,
    /** @param {string} path */
    isAdapted: (path) => edited.includes(path) && !isReexport(before.get(path)),
    hasOwnScripts: hasOwnScripts({ before, yours }),
  };
  /** @param {boolean} withScripts */
  const plan = (withScripts) =>
    normalizedFiles(
      planProject(template, origin.identity, origin.isBare, { ...options, withScripts }),
    );
  const wanted = plan(origin.withScripts ?? false);
  const reasons = origin.withScripts ? [] : reasonsToKeepScripts({ before, yours, after: wanted });
  const files = reasons.length > 0 ? plan(true) : wanted;

  const after = new Map(files);
  dropSampleLines(after, withoutSample);
  if (format) await restyle(after, edited, format);
  const versions = { before, yours, after };
  const isMoving = hasToolingSource(before) && !hasToolingSource(after);
  const notes = [
    ...(isMoving ? [`The tooling in scripts/ becomes the package ${TOOLS}.`] : []),
    ...(reasons.length > 0 ? [describeKeeping(reasons)] : []),
    ...handOverPackages(versions),
    ...chooseTarball(versions),
  ];
  const redirected = redirectImports(versions);
  const changes = changesFor(folder, before, after, yours);
  for (const path of redirected.paths) {
    const content = withLineEndsOf(folder, path, yours.get(path));
    const change = changes.find((one) => one.path === path);
    if (!change) changes.push({ path, action: 'edited', content });
    else if (change.action === 'kept') Object.assign(change, { action: 'edited', content });
  }
  return {
    files,
    notes: [...notes, ...redirected.notes],
    changes: format ? await inProjectStyle(folder, changes, format) : changes,
  };
}

/** @param {string[]} reasons */
const describeKeeping = (reasons) =>
  [
    `scripts/ stays as source, and does not become the package ${TOOLS}, because`,
    ...reasons.map((reason) => `  ${reason}`),
  ].join('\n');
