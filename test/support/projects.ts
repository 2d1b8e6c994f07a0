import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { binOf, npm, run } from '../../scripts/lib/processes.ts';
import { readManifest } from '../../scripts/lib/project.ts';
import { linkModules, tempFolder } from '../helpers/folders.ts';
import { withOwnModules } from '../helpers/packaged.ts';
import { start } from '../helpers/processes.ts';

export const node = (t, args, cwd = '.') => start(t, process.execPath, args, { cwd }).exited;
export const create = (t, ...args) => node(t, ['create/index.js', ...args]);

/** A release, as `npm pack` made it. Each is without its own copies of the earlier ones. */
const tarballOf = (version) => join(process.cwd(), `test/upgrade/fixtures/${version}.tgz`);
export const RELEASED = tarballOf('0.1.0');

function unpack(tarball, folder) {
  mkdirSync(folder, { recursive: true });
  run('tar', ['-xzf', '-', '--strip-components=1'], { cwd: folder, input: readFileSync(tarball) });
  return folder;
}

export const unpackReleased = (version = '0.1.0') => unpack(tarballOf(version), tempFolder());

export const toolsTarballOf = (project) =>
  join(project, readManifest(project).devDependencies['electron-esm-tools'].replace('file:', ''));

export const unpackTools = (project, folder = join(project, 'node_modules/electron-esm-tools')) =>
  unpack(toolsTarballOf(project), folder);

/** What `npm ci` would do, with no registry: our own packages, and the tooling from its tarball. */
export function installOffline(project) {
  linkModules(project);
  unpackTools(withOwnModules(project));
}

/** Runs one of a project's npm scripts, and fails the test if that does. */
export async function succeed(t, project, args, env = {}) {
  const command =
    args[0] === 'format' ? [binOf('prettier'), '--write', '.'] : ['scripts/run.js', ...args];
  const { code, output } = await start(t, process.execPath, command, { cwd: project, env }).exited;
  assert.equal(code, 0, output);
}

/** A project of that framework, really installed. It is not in a folder with a #, where Vite cannot work. */
export async function installFramework(t, framework, ...flags) {
  const project = mkdtempSync(join(dirname(tempFolder()), `${framework} 任务-`));
  const { code, output } = await create(
    t,
    project,
    '--framework',
    framework,
    '--name',
    'My App',
    ...flags,
  );
  assert.equal(code, 0, output);
  npm(['ci', '--no-audit', '--prefer-offline'], { cwd: project });
  return project;
}
