// What a path on the command line is, and which Electron it is for.
import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { UserError } from '../lib/user-error.ts';
import { archiveAt, confinedTo, manifestOf, type Subject } from '../lint/check-app.ts';
import { realDisk } from '../lint/disk.ts';
import { matchesGlob } from '../lint/glob.ts';
import type { PackageJson } from '../lint/resolve.ts';
import { electronOf, listedVersionOf, versionOf, versionOfRuntime } from './electron.ts';

export function findSubject(given: string): Subject {
  if (!existsSync(given)) throw new UserError(`${given} does not exist.`);
  const path = realpathSync(given);
  if (statSync(path).isFile()) return packaged(path);
  const isProject =
    existsSync(join(path, 'package.json')) && !/^resources$/i.test(basename(dirname(path)));
  if (isProject) return project(path);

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
  return { ...app, ...electronOf(version) };
}

function project(root: string): Subject {
  const disk = realDisk();
  const manifest = manifestOf({ disk, root });
  const shipped = {
    ...(manifest.dependencies as object),
    ...(manifest.optionalDependencies as object),
  };

  const isListed = filesListedIn(manifest);

  return {
    disk,
    root,
    ...electronOf(versionOf('electron', manifest, root, disk)),
    notInstalled: existsSync(join(root, 'node_modules')) ? [] : Object.keys(shipped),
    checkShips(file, name) {
      const path = relative(root, file).replaceAll(sep, '/');
      if (path.includes('node_modules/')) {
        if (
          name in shipped ||
          name.includes('node_modules/') ||
          !(name in ((manifest.devDependencies as object) ?? {}))
        )
          return undefined;
        return [
          [
            'missing-dependency',
            `"${name}" is loaded at run time, but is a devDependency, which packagers leave out.`,
            'Move it to "dependencies", or bundle it.',
          ],
          'warning',
        ];
      }
      if (path.startsWith('../') || isListed(path)) return undefined;
      return [
        [
          'missing-file',
          `${path} is loaded, but "build.files" in package.json leaves it out of the app.`,
          'Add it to that list.',
        ],
        'error',
      ];
    },
  };
}

/** By electron-builder's list, where that is in package.json and plain enough to be sure of. */
function filesListedIn({ build }: PackageJson): (path: string) => boolean {
  const {
    files,
    directories,
    extends: base,
    ...rest
  } = (build ?? {}) as { files?: unknown; extends?: unknown; directories?: { app?: string } };
  const isPlain = (one: unknown): one is string =>
    typeof one === 'string' && !/[[(]|\$\{(?!\/\*)/.test(one);
  const hasMore = Object.values(rest).some(
    (section) => section instanceof Object && 'files' in section,
  );
  if (!Array.isArray(files) || !files.every(isPlain) || hasMore || base || directories?.app)
    return () => true;
  const patterns = files.map((one) => one.replace('${/*}', ''));
  return (path) => {
    const last = patterns.findLast((one) => matchesGlob(one.replace(/^!/, ''), path));
    return (
      path === 'package.json' ||
      (last
        ? !last.startsWith('!')
        : patterns.every((one) => one.startsWith('!') || one.startsWith('node_modules')))
    );
  };
}
