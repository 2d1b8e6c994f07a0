import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isRoot, sandboxRestriction } from '../../scripts/electron/system.ts';
import { run } from '../../scripts/lib/processes.ts';
import { readManifest } from '../../scripts/lib/project.ts';
import { remove } from '../../scripts/lib/remove.js';
import { tempFolder } from './folders.ts';
import { electron, startElectron, startScript } from './processes.ts';

/** Why the packaged app cannot be started here, if it cannot. */
export const notOnLinux =
  (process.platform !== 'linux' && 'written for the Linux package') ||
  // A package's copy of the sandbox helper belongs to the user, whatever was done for the original.
  (!isRoot() &&
    sandboxRestriction({ folder: 'release' }) &&
    'AppArmor keeps an unpacked app from starting; see docs/packaging.md');

/** The packager asks npm for the dependencies, and through a link npm may not find theirs. */
export function withOwnModules(project) {
  const modules = join(project, 'node_modules');
  if (!lstatSync(modules).isSymbolicLink()) return project;
  remove(modules);
  // As hard links where both are on one file system, which takes neither time nor space.
  if (spawnSync('cp', ['-al', 'node_modules/.', modules]).status !== 0) {
    remove(modules);
    run('cp', ['-a', 'node_modules/.', modules]);
  }
  return project;
}

/** Packages a project, and moves the result to where it can lean on no node_modules. */
export async function packageApp(t, project) {
  const { code, output } = await startScript(t, withOwnModules(project), ['package', '--dir'])
    .exited;
  assert.equal(code, 0, output);
  const folder = join(tempFolder(), 'app');
  const unpacked = readdirSync(join(project, 'release')).find((name) => name.endsWith('unpacked'));
  renameSync(join(project, 'release', unpacked), folder);
  for (const parent of [folder, dirname(folder), dirname(dirname(folder))])
    chmodSync(parent, 0o755);
  return { folder, executable: join(folder, readManifest(project).name) };
}

export function startPackaged(t, { executable }, data, args = [], options = {}) {
  const switches = electron.switches.filter((flag) => !(options.uid && flag === '--no-sandbox'));
  return startElectron(t, executable, [...switches, `--user-data-dir=${data}`, ...args], options);
}
