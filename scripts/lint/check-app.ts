// A whole app, from the `main` of its package.json: what the packaging and electron-esm-check run.
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { UserError } from '../lib/user-error.ts';
import { asarDisk } from './asar.ts';
import type { Disk } from './disk.ts';
import { matchesGlob } from './glob.ts';
import type { Problem } from './problems.ts';
import { createResolver, type PackageJson } from './resolve.ts';
import { type App, type Checked, checkShipped } from './shipped.ts';
import { createSourceFinder } from './source-maps.ts';

/** The key in package.json under which findings are silenced. */
export const SETTINGS_KEY = 'electron-esm-check';

export type Subject = Pick<
  App,
  'disk' | 'root' | 'major' | 'version' | 'checkShips' | 'notInstalled'
> & {
  /** A further check of the files that main loads. */
  checkMain?: (files: Set<string>) => Problem[];
};

export interface Outcome extends Checked {
  silenced: number;
}

/** Nothing above the folder is there once the app is installed, whatever lies there now. */
export function confinedTo(folder: string, disk: Disk): Disk {
  return {
    ...disk,
    kindOf: (path) => ((path + sep).startsWith(folder + sep) ? disk.kindOf(path) : undefined),
  };
}

export const archiveAt = (path: string): Pick<App, 'disk' | 'root'> => ({
  disk: confinedTo(resolve(path, '..'), asarDisk(resolve(path))),
  root: resolve(path),
});

export function manifestOf({ disk, root }: Pick<App, 'disk' | 'root'>): PackageJson {
  const file = join(root, 'package.json');
  if (!disk.kindOf(file)) throw new UserError(`There is no package.json in ${root}.`);
  try {
    return { ...(JSON.parse(disk.read(file)) as PackageJson) };
  } catch (error) {
    throw new UserError(`${file} is not valid JSON: ${(error as Error).message}`);
  }
}

/** Paths in the outcome start at the app's root. Each of `ignore` is `rule` or `rule:file`, with `*` allowed. */
export function checkApp(subject: Subject, ignore: string[] = []): Outcome {
  const { disk, root } = subject;
  const manifest = manifestOf(subject);
  const main = typeof manifest.main === 'string' ? manifest.main : undefined;
  const { file } = createResolver(disk).resolve(
    join(root, main ?? 'index.js'),
    join(root, 'package.json'),
    'require',
  );
  if (!file)
    throw new UserError(
      main
        ? `"main" is ${main}, which does not exist in ${root}. Build the app first.`
        : `The package.json in ${root} has no "main".`,
    );
  if (!/(^[^.]*|\.[cm]?js)$/.test(file.slice(file.lastIndexOf(sep))))
    throw new UserError(`"main" is ${main}, which is not JavaScript. Build the app first.`);

  const fromRoot = (path: string): string =>
    (isAbsolute(path) ? relative(root, path) : path).replaceAll(sep, '/');
  const checked = checkShipped({
    ...subject,
    entries: [{ file, place: 'main' }],
    authorOf: (path) => (/(^|\/)node_modules\//.test(fromRoot(path)) ? 'package' : 'app'),
  });

  checked.problems.push(...(subject.checkMain?.(checked.files.get('main') ?? new Set()) ?? []));

  const listed = (manifest[SETTINGS_KEY] as { ignore?: unknown } | undefined)?.ignore ?? [];
  if (!Array.isArray(listed) || !listed.every((one) => typeof one === 'string'))
    throw new UserError(
      `In package.json, "${SETTINGS_KEY}" must be { "ignore": ["rule:file", …] }.`,
    );
  const isSilenced = (rule: string, path: string): boolean =>
    [...listed, ...ignore].some((one) => {
      const [name = '', glob = '**'] = one.split(/:(.*)/);
      // Released settings silence a missing export of any module by the other rule's name.
      const isNamed =
        matchesGlob(name, rule) || (rule === 'missing-export' && name === 'commonjs-named-import');
      return isNamed && matchesGlob(glob, fromRoot(path));
    });

  const atSource = createSourceFinder(disk);
  const problems = checked.problems.flatMap((built) => {
    const problem = atSource(built);
    return isSilenced(built.rule, built.file) || isSilenced(built.rule, problem.file)
      ? []
      : [{ ...problem, file: fromRoot(problem.file) }];
  });
  return {
    problems,
    files: checked.files,
    unfollowed: checked.unfollowed
      .map(atSource)
      .map((one) => ({ ...one, file: fromRoot(one.file) })),
    silenced: checked.problems.length - problems.length,
  };
}
