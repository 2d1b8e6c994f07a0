import assert from 'node:assert/strict';
import { type SpawnOptions, spawnSync } from 'node:child_process';
import { chmodSync, cpSync, lstatSync, readdirSync, realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { TestContext } from 'node:test';
import { isRoot, sandboxRestriction } from '../../scripts/electron/system.ts';
import { readManifest } from '../../scripts/lib/project.ts';
import { remove } from '../../scripts/lib/remove.js';
import { tempFolder } from './folders.ts';
import { electron, type Running, startElectron, startScript } from './processes.ts';

export interface Packaged {
  folder: string;
  executable: string;
}

/** Why the packaged app cannot be started here, if it cannot. */
export const notOnLinux =
  (process.platform !== 'linux' && 'written for the Linux package') ||
  // A package's copy of the sandbox helper belongs to the user, whatever was done for the original.
  (!isRoot() &&
    sandboxRestriction({ folder: 'release' }) &&
    'AppArmor keeps an unpacked app from starting; see docs/packaging.md');

/** The packager asks npm for the dependencies, and through a link npm may not find theirs. */
export function withOwnModules(project: string): string {
  const modules = join(project, 'node_modules');
  const isLinked = lstatSync(modules, { throwIfNoEntry: false })?.isSymbolicLink();
  if (!isLinked || resolve(project) === resolve('.')) return project;
  remove(modules);
  // As hard links where both are on one file system, which takes neither time nor space. Windows has no `cp`.
  if (spawnSync('cp', ['-al', 'node_modules/.', modules]).status !== 0) {
    remove(modules);
    cpSync(realpathSync('node_modules'), modules, {
      recursive: true,
      verbatimSymlinks: true,
      filter: () => true,
    });
  }
  return project;
}

/** Packages a project, to where the result can lean on no node_modules. */
export async function packageApp(t: TestContext, project = '.'): Promise<Packaged> {
  const release = tempFolder();
  const args = ['package', '--dir', '--output', release];
  const { code, output } = await startScript(t, withOwnModules(project), args).exited;
  assert.equal(code, 0, output);
  const folder = join(
    release,
    readdirSync(release).find((name) => name.endsWith('unpacked')) ?? '',
  );
  for (const parent of [folder, dirname(folder), dirname(dirname(folder))])
    chmodSync(parent, 0o755);
  return { folder, executable: join(folder, readManifest(project).name) };
}

export function startPackaged(
  t: TestContext,
  { executable }: Pick<Packaged, 'executable'>,
  data: string,
  args: string[] = [],
  options: SpawnOptions = {},
): Running {
  const switches = electron.switches.filter((flag) => !(options.uid && flag === '--no-sandbox'));
  return startElectron(t, executable, [...switches, `--user-data-dir=${data}`, ...args], options);
}
