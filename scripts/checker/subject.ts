// What a path on the command line is.
import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { realDisk } from '../analysis/resolve/disk.ts';
import { UserError } from '../lib/user-error.ts';
import { archiveAt, confinedTo, manifestOf } from './engine/app-folder.ts';
import type { Subject } from './engine/check-app.ts';
import { electronOf, listedVersionOf, versionOfRuntime } from './packagers/electron-version.ts';
import { projectAt } from './project.ts';

/** `hasEntry`: the user has named one, so the folder is an app whatever it looks like. */
export function findSubject(given: string, hasEntry = false): Subject {
  if (!existsSync(given)) throw new UserError(`${given} does not exist.`);
  const path = realpathSync(given);
  if (statSync(path).isFile()) return packaged(path);
  const isProject =
    existsSync(join(path, 'package.json')) && !/^resources$/i.test(basename(dirname(path)));
  if (isProject) return projectAt(path, hasEntry);

  const bundles = readdirSync(path).filter((name) => name.endsWith('.app'));
  const folders = [
    '..',
    '.',
    'resources',
    ...['.', ...bundles].map((name) => `${name}/Contents/Resources`),
  ];
  const app = folders
    .flatMap((folder) => ['app.asar', 'app/package.json'].map((name) => join(path, folder, name)))
    .filter((one) => one.startsWith(path + sep))
    .find(existsSync);
  if (!app) throw new UserError(`${given} has neither a package.json nor a packaged app in it.`);
  return packaged(app.endsWith('.asar') ? app : dirname(app));
}

function packaged(root: string): Subject {
  const app = statSync(root).isFile()
    ? archiveAt(root)
    : { root, disk: confinedTo(dirname(root), realDisk()) };
  const version = versionOfRuntime(dirname(root)) ?? listedVersionOf('electron', manifestOf(app));
  return { ...app, ...electronOf(version), isPackaged: true };
}
