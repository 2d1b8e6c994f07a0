// Whether what has been packed will load. It runs before any installer is made.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { realDisk } from '../analysis/resolve/disk.ts';
import { archiveAt, confinedTo } from '../checker/engine/app-folder.ts';
import { checkApp } from '../checker/engine/check-app.ts';
import { SETTINGS_KEY } from '../checker/engine/settings.ts';
import { type Diagnostic, diagnostic, isError } from '../diagnostics/diagnostic.ts';
import { formatAll } from '../diagnostics/format.ts';
import { warnAndListErrors } from '../diagnostics/terminal.ts';
import { failsForAbi, isNodeApi } from '../electron/addons.ts';
import type { Binary } from '../electron/binary.ts';
import { packageNameOf } from '../lib/package-name.ts';
import { filesIn } from '../lib/project.ts';
import { UserError } from '../lib/user-error.ts';
import { checkLocalPages } from './local-pages.ts';
import { checkRunAsNode } from './run-as-node.ts';

/** `canRun`: the package is for this machine's processor, so its addons can be tried. */
export function verifyPackage(
  resources: string,
  binary: Binary,
  canRun: boolean,
  hasFilePrivileges = true,
  runsAsNode = true,
): void {
  const archive = join(resources, 'app.asar');
  const isArchive = existsSync(archive);
  const app = isArchive
    ? archiveAt(archive)
    : { root: join(resources, 'app'), disk: confinedTo(resources, realDisk()) };
  const canLoadOwnFiles = hasFilePrivileges || !isArchive;
  const hasLooseHtml = filesIn('out').some((file) => /^out\/(?!renderer\/).*\.html?$/.test(file));
  const { diagnostics, unfollowed, ofPackages } = checkApp({
    ...app,
    major: parseInt(binary.version) || undefined,
    version: binary.version,
    isPackaged: true,
    checkMain: (files) => checkLocalPages(files, { ...app, canLoadOwnFiles, hasLooseHtml }),
    checkAll: (files) => (runsAsNode ? [] : checkRunAsNode(files, app)),
  });
  // An entry with no role is an entire file that went unchecked, such as one past a size limit.
  for (const { file, what, role } of [...unfollowed, ...ofPackages])
    if (!role) console.error(`Warning: ${file} was ${what}.`);
  const refusals = [
    ...warnAndListErrors(diagnostics),
    ...(canRun ? checkAddons(isArchive ? `${archive}.unpacked` : app.root, binary) : []),
  ];
  if (refusals.length === 0) return;
  const error = diagnostics.find(isError);
  const silence =
    error &&
    `\nIf a finding does not apply, add to package.json: "${SETTINGS_KEY}": { "ignore": ["${error.rule ?? error.code}:${error.at.file}"] }`;
  throw new UserError(`${formatAll(refusals)}\n\nThe packaged app would not load.${silence ?? ''}`);
}

/** Reports packages whose addons are all for another ABI. One addon that loads is enough. */
function checkAddons(folder: string, binary: Binary): Diagnostic[] {
  const byPackage = new Map<string, string[]>();
  for (const file of filesIn(folder).filter((path) => path.endsWith('.node'))) {
    const name = packageNameOf(
      file
        .slice(folder.length + 1)
        .split('node_modules/')
        .at(-1) ?? '',
    );
    byPackage.set(name, [...(byPackage.get(name) ?? []), file]);
  }
  const isForOtherAbi = (file: string): boolean | undefined =>
    failsForAbi(binary, 'process.dlopen({ exports: {} }, process.argv[1])', file);
  return [...byPackage].flatMap(([name, files]) => {
    if (files.some(isNodeApi)) return [];
    const verdicts = files.map(isForOtherAbi);
    if (verdicts.includes(false) || !verdicts.includes(true)) return [];
    return diagnostic('addon-for-other-abi', { name, version: binary.version });
  });
}
