import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { binOf, npm, run } from '../../scripts/lib/processes.ts';
import { readManifest } from '../../scripts/lib/project.ts';
import { edit, linkModules, read, tempFolder, write } from '../helpers/folders.ts';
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

/** All recipes of a release, or of this template. */
export function recipesOf(template) {
  const index = read(template, 'docs/recipes.md');
  const pages = new Set(index.match(/(?<=\()recipes\/\w+\.md/g));
  return [index, ...[...pages].map((page) => read(template, `docs/${page}`))].join('\n');
}

export const git = (cwd, ...args) =>
  run(
    'git',
    [
      '-c',
      'user.name=Test',
      '-c',
      'user.email=test@example.test',
      '-c',
      'commit.gpgsign=false',
      '-c',
      'core.autocrlf=false',
      ...args,
    ],
    { cwd },
  );

export function commit(folder) {
  for (const args of [
    ['init', '-q'],
    ['add', '-A'],
    ['commit', '-qm', 'Work', '--allow-empty'],
  ])
    git(folder, ...args);
}

/** What `npm install` would write. The packages are installed already, as our devDependencies. */
function recordInstall(project, words) {
  const manifest = readManifest(project);
  for (const name of words.filter((word) => !word.startsWith('--'))) {
    delete manifest.devDependencies[name];
    manifest[words.includes('--save-dev') ? 'devDependencies' : 'dependencies'][name] =
      readManifest().devDependencies[name];
  }
  write(project, 'package.json', JSON.stringify(manifest, null, 2));
}

export function applyRecipes(project, text) {
  for (const [, language, block] of text.matchAll(/^```(\w+)\n([^]*?)\n```/gm)) {
    const [first, ...lines] = block.split('\n');
    const [, file, ...words] = first.split(' ');
    if (language === 'sh') {
      recordInstall(project, words);
    } else if (language === 'diff' && lines[0].startsWith('+')) {
      edit(
        project,
        file,
        `\n${lines.at(-1).slice(1)}`,
        `\n${lines.map((line) => line.slice(1)).join('\n')}`,
      );
    } else if (language === 'diff') {
      for (const [, anchor, added] of `${lines.join('\n')}\n`.matchAll(/^ (.*\n)((?:\+.*\n)+)/gm))
        edit(project, file, anchor, anchor + added.replace(/^\+/gm, ''));
    } else write(project, file, lines.join('\n'));
  }
}

/** Calls the methods that the first recipes, which 0.1.0 had too, have added. */
export async function assertFirstRecipesWork(page) {
  const results = await page.evaluate(() => {
    const { greet, countWords, shout, tryPackages, motto } = window.api.notes;
    return Promise.all([
      greet({ name: 'you' }),
      countWords('a b c'),
      shout('hi'),
      tryPackages(),
      motto(),
    ]);
  });
  assert.deepEqual(
    results.map(({ value, error }) => value ?? error),
    [
      'Hello, you',
      3,
      'HI',
      'absolute path: /a,00000000-0000-0000-0000-000000000000,907060870',
      'Keep notes',
    ],
  );
}

/** Runs one of a project's npm scripts, and fails the test if that does. */
export async function succeed(t, project, args, env = {}) {
  const command =
    args[0] === 'format' ? [binOf('prettier'), '--write', '.'] : ['scripts/run.js', ...args];
  const { code, output } = await start(t, process.execPath, command, { cwd: project, env }).exited;
  assert.equal(code, 0, output);
}

/** A project of that framework, really installed. It is not in a folder with a #, where Vite cannot work. */
export async function installFramework(t, framework) {
  const project = mkdtempSync(join(dirname(tempFolder()), `${framework} 任务-`));
  const { code, output } = await create(t, project, '--framework', framework, '--name', 'My App');
  assert.equal(code, 0, output);
  npm(['ci', '--no-audit', '--prefer-offline'], { cwd: project });
  return project;
}
