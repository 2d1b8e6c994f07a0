import assert from 'node:assert/strict';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { CARRIED, carriedCopyOf } from '../../create/template.js';
import { readManifest } from '../../scripts/lib/project.ts';
import { copyProject, read, tempFolder, write } from '../helpers/folders.ts';
import { create, node, toolsTarballOf } from '../support/projects.ts';

test('a folder in use, or an invalid name, is refused before anything is written', async (t) => {
  const folder = tempFolder();
  for (const flags of [
    ['--name', 'a/b'],
    ['--name', 'Electron'],
    ...['Notes: Pro', 'Acme Inc.', 'What?', 'A "B"', 'aux.io'].map((name) => ['--name', name]),
    ['--app-id', 'no dots'],
    ['--framework', 'angular'],
  ])
    await t.test(`${flags.join(' ')} is invalid`, async (t) => {
      assert.match((await create(t, join(folder, 'app'), ...flags)).output, /Invalid/);
    });
  write(folder, 'mine', '');
  assert.equal((await create(t, folder)).code, 1);
  assert.deepEqual(readdirSync(folder), ['mine']);
});

test('in place, the clone takes the name and loses the scaffolder', async (t) => {
  const project = copyProject();
  assert.equal(
    (await node(t, ['create/index.js', '--in-place', '--name', 'My App'], project)).code,
    0,
  );
  assert.deepEqual(
    [
      readManifest(project).name,
      existsSync(join(project, 'create')),
      existsSync(join(project, 'main/tasks')),
      readdirSync(join(project, 'scripts')),
      existsSync(toolsTarballOf(project)),
    ],
    ['my-app', false, true, ['run.js'], true],
  );
  assert.doesNotMatch(
    ['package.json', 'package-lock.json', 'electron-builder.yml']
      .map((file) => read(project, file))
      .join(),
    /electron-esm-starter/,
  );
});

test('make-mine takes a framework, and only such a project has Vite', async (t) => {
  const project = copyProject();
  await node(t, ['create/index.js', '--in-place', '--name', 'A', '--framework', 'vue'], project);
  const hasVite = (folder) => read(folder, 'package-lock.json').includes('"node_modules/vite"');
  const there = ['renderer/home/App.vue', 'renderer/tasks', 'create'].filter((path) =>
    existsSync(join(project, path)),
  );
  assert.deepEqual(
    [there, hasVite(project), hasVite('.')],
    [['renderer/home/App.vue'], true, false],
  );
});

test('where npm has run no `prepare`, a project is made without a lock file', async (t) => {
  const template = copyProject();
  for (const file of [...CARRIED, carriedCopyOf('package-lock.json')])
    rmSync(join(template, file), { force: true });
  const project = tempFolder();
  assert.match((await node(t, ['create/index.js', project], template)).output, /npm install/);
  assert.equal(read(project, '.npmrc'), read('.', '.npmrc'));
  assert.match(read(project, '.gitignore'), /^node_modules$/m);
});
