import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { pathFrom } from '../../scripts/lib/paths.ts';
import { filesIn } from '../../scripts/lib/project.ts';
import { read, tempFolder } from '../helpers/folders.ts';
import { commit } from '../support/git.ts';
import { assertLinksHold } from '../support/links.ts';
import { create } from '../support/projects.ts';

const OF_THE_TEAM =
  /^(main\/(handlers|policy|services)\.ts|shared\/contract\.ts|renderer\/home\/|test\/e2e\/home|package(-lock)?\.json|\.template\.)|\.md$/;

async function made(t, ...flags) {
  const project = tempFolder();
  const { code, output } = await create(
    t,
    project,
    '--name',
    'App',
    '--app-id',
    'com.example.app',
    ...flags,
  );
  assert.equal(code, 0, output);
  return { project, files: filesIn(project).map((file) => pathFrom(project, file)) };
}

for (const framework of ['lit', 'react', 'vue', 'svelte'])
  test(`--no-database with ${framework} leaves out files, and changes only the team's`, async (t) => {
    const [{ project, files }, withDatabase] = await Promise.all([
      made(t, '--framework', framework, '--no-database'),
      made(t, '--framework', framework, '--bare'),
    ]);
    const code = files.filter((file) => /\.([jt]sx?|vue|svelte|css|html)$/.test(file));
    const lines =
      code
        .map((file) => read(project, file))
        .join('')
        .split('\n').length - 1;
    const count = files.filter((file) => !file.endsWith('.md')).length;
    assert.ok(count <= 115 && lines <= 3900, `${count} files, ${lines} lines`);

    const usesDatabase =
      /node-sqlite3-wasm|worker_threads|schemaVersion|database\/|database schema/;
    assert.deepEqual(
      [...code, 'package.json', 'package-lock.json'].filter((file) =>
        usesDatabase.test(read(project, file)),
      ),
      [],
    );
    const differs = (file) =>
      !readFileSync(`${project}/${file}`).equals(readFileSync(`${withDatabase.project}/${file}`));
    assert.deepEqual(
      files.filter((file) => !OF_THE_TEAM.test(file) && differs(file)),
      [],
    );
    assertLinksHold(filesIn(`${project}/docs`));

    commit(project);
    assert.match((await create(t, '--upgrade', project)).output, /^The project is up to date/);
  });
