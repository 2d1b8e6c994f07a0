import { isAddonPath } from '../../analysis/resolve/addons.ts';
import {
  contentOf,
  diagnostic,
  type Located,
  specifierOf,
  WARNING,
} from '../../diagnostics/diagnostic.ts';
import type { Rule } from './rule.ts';

export const missingFile: Rule = {
  finds: 'A file, preload, worker or addon that is not there, or that the packager leaves out',
  caughtBy: ['build', 'checker'],
  settingOf: (found) =>
    found.code === 'file-excluded'
      ? `${found.args.pattern}`
      : found.code === 'forge-ships-no-file' && found.code,
  causeOf: causeOfMissing,

  checkUnresolved({ failure, path = '', similar, role = '', isPackaged }) {
    const { specifier } = failure;
    if (failure.kind === 'relative-preload') return diagnostic('relative-preload', { specifier });
    if (failure.kind === 'working-folder')
      return diagnostic('in-working-folder', { role, path }, WARNING);
    if (failure.kind !== 'no-file') return undefined;
    if (isAddonPath(path)) return diagnostic('addon-not-built', { path, isPackaged });
    if (role) return diagnostic('no-launched-file', { role, path: specifier, similar });
    return failure.isInPackage ? undefined : diagnostic('no-file', { specifier, similar });
  },
};

/** One missing file is one fault for the whole app. A relative specifier names another file from each folder. */
export function causeOfMissing(found: Located): unknown {
  // Each of these calls has to be changed.
  if (found.code === 'local-page-in-asar' || found.code === 'local-page-not-packaged') return found;
  return specifierOf(found)?.startsWith('.') ? undefined : contentOf(found);
}
