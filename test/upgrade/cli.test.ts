import assert from 'node:assert/strict';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { readManifest } from '../../scripts/lib/project.ts';
import { copyProject, edit, read, tempFolder, write, writeAll } from '../helpers/folders.ts';
import { start } from '../helpers/processes.ts';
import { commit, git } from '../support/git.ts';
import { create, node, RELEASED, unpackReleased } from '../support/projects.ts';

const status = (folder) => git(folder, 'status', '--porcelain');

test('an upgrade compares files by their content', async (t) => {
  const project = tempFolder();
  await create(t, project, '--name', 'My App', '--app-id', 'org.my.app');
  const newer = copyProject();
  const upgrade = (...flags) => node(t, ['create/index.js', '--upgrade', project, ...flags], newer);
  const append = (folder, file, text) => write(folder, file, read(folder, file) + text);

  for (const file of [
    'main/log.ts',
    'main/quit.ts',
    'main/shell.ts',
    'main/updates.ts',
    'docs/csv.md',
  ])
    append(newer, file, '// new\n');
  writeAll(newer, { 'main/added.ts': 'new', 'main/loaders/added.ts': 'new' });
  rmSync(join(newer, 'docs/storage.md'));
  edit(newer, 'package.json', '"devDependencies": {', '"devDependencies": { "new": "1.0.0",');
  write(project, 'main/quit.ts', `// ours\n${read(project, 'main/quit.ts')}`);
  write(project, 'main/updates.ts', read(project, 'main/updates.ts').replaceAll('\n', '\r\n'));
  for (const path of ['docs/csv.md', 'main/loaders'])
    rmSync(join(project, path), { recursive: true });
  edit(project, 'package.json', '"devDependencies": {', '"devDependencies": { "ours": "1.0.0",');

  await t.test(
    'it refuses what is uncommitted or no project, and a dry run writes nothing',
    async () => {
      assert.match((await upgrade()).output, /not under git/);
      assert.match((await create(t, '--upgrade', tempFolder())).output, /no project/);
      commit(project);
      const withoutGit = start(t, process.execPath, ['create/index.js', '--upgrade', project], {
        env: { PATH: '' },
      });
      assert.match((await withoutGit.exited).output, /Git cannot tell[^]*ENOENT/);
      const broken = tempFolder();
      writeAll(broken, {
        '.git': 'gitdir: /gone',
        'package.json': '{}',
        'main/a': '',
        'scripts/a': '',
      });
      assert.match((await create(t, '--upgrade', broken)).output, /Git cannot tell[^]*gone/);
      write(project, 'draft', '');
      assert.deepEqual([(await upgrade()).code, status(project)], [1, '?? draft\n']);
      commit(project);
      assert.match((await upgrade('--dry-run')).output, /replaced main\/log\.ts/);
      assert.equal(status(project), '');
    },
  );

  await t.test('it replaces, adds, removes and merges, and leaves what is the team’s', async () => {
    const { code, output } = await upgrade();
    assert.equal(code, 0, output);
    assert.match(output, /npm install/);
    assert.match(read(project, 'main/quit.ts'), /^\/\/ ours\n[^]*\/\/ new\n$/);
    assert.match(read(project, 'main/updates.ts'), /\/\/ new\r\n$/);
    assert.deepEqual(
      ['main/added.ts', 'docs/storage.md', 'docs/csv.md', 'main/loaders'].map((path) =>
        existsSync(join(project, path)),
      ),
      [true, false, false, false],
    );
    const { name, devDependencies } = readManifest(project);
    assert.deepEqual(
      [name, devDependencies.new, devDependencies.ours],
      ['my-app', '1.0.0', '1.0.0'],
    );
    assert.match(read(project, 'electron-builder.yml'), /appId: org\.my\.app/);
  });

  await t.test('a second run changes nothing', async () => {
    commit(project);
    assert.deepEqual(
      [await upgrade(), status(project)],
      [{ code: 0, output: 'The project is up to date.\n' }, ''],
    );
  });

  await t.test(
    'a conflict is marked and listed, and the team’s own files and migrations stay',
    async () => {
      for (const [folder, word] of [
        [project, 'ours'],
        [newer, 'theirs'],
      ]) {
        append(folder, 'main/log.ts', `// ${word}\n`);
        write(folder, 'main/both.ts', word);
      }
      append(newer, 'main/database/migrations.ts', '// new\n');
      commit(project);
      const { code, output } = await upgrade();
      assert.deepEqual(
        [code, output.match(/(?<=CONFLICT )[^:]+/g)],
        [1, ['main/both.ts.template', 'main/database/migrations.ts', 'main/log.ts']],
      );
      assert.match(
        read(project, 'main/log.ts'),
        /<{7} yours\n\/\/ ours\n={7}\n\/\/ theirs\n>{7} template/,
      );
      assert.doesNotMatch(status(project), /both\.ts$|migrations/m);
    },
  );
});

test('for a project of 0.1.0, --from takes a folder, a tarball or a git URL', async (t) => {
  const [old, clone] = [unpackReleased(), unpackReleased()];
  await node(t, ['create/index.js', '--in-place', '--name', 'Mine'], clone);
  for (const folder of [old, clone]) commit(folder);
  assert.match((await create(t, '--upgrade', clone)).output, /no record.*--from/);
  const outputs = [];
  for (const from of [
    old,
    RELEASED,
    `git+${pathToFileURL(old)}#${git(old, 'rev-parse', 'HEAD').trim()}`,
  ])
    outputs.push(await create(t, '--upgrade', clone, '--from', from, '--dry-run'));
  assert.equal(outputs[0].code, 0, outputs[0].output);
  assert.match(outputs[0].output, /added +main\/policy\.ts/);
  assert.deepEqual(outputs, Array(3).fill(outputs[0]));
});
