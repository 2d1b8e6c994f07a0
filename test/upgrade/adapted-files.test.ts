// What the template now keeps in the package, or starts a page with, does not undo a team's work.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { read, tempFolder, write } from '../helpers/folders.ts';
import { commit } from '../support/git.ts';
import { create, node, unpackReleased } from '../support/projects.ts';

test('a React project of 0.3.0 keeps its page and the files that it has changed', async (t) => {
  const project = tempFolder();
  await node(
    t,
    ['create/index.js', project, '--name', 'App', '--framework', 'react'],
    unpackReleased('0.3.0'),
  );
  const append = (file) => write(project, file, `${read(project, file)}// ours\n`);
  const adapted = ['test/helpers/server.ts', 'shared/assets.d.ts', 'test/unit/database.test.ts'];
  adapted.forEach(append);
  const ofPage = [
    'renderer/home/index.html',
    'renderer/home/home.css',
    'renderer/vite-env.d.ts',
    'renderer/env.d.ts',
    'main/windows/pages.ts',
  ];
  const contents = () => ofPage.map((file) => read(project, file));
  const before = contents();

  for (const round of ['first', 'second']) {
    commit(project);
    const { code, output } = await create(t, '--upgrade', project);
    assert.equal(code, 0, output);
    assert.deepEqual(contents(), before, round);
    for (const file of adapted)
      assert.match(
        read(project, file),
        /^(export (async )?function|declare|test\()[^]*\/\/ ours\n$/m,
        file,
      );
    assert.match(
      read(project, 'test/helpers/app.ts'),
      /^export .* from 'electron-esm-tools\/test\/app';\n(\/\/ ours\n)?$/,
    );
    assert.ok(!existsSync(join(project, 'test/helpers/guard-tests.ts')));
    append('test/helpers/app.ts'); // A changed re-export does not bring the source back.
  }
});
