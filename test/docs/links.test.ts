import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { filesIn } from '../../scripts/lib/project.ts';
import { read, tempFolder } from '../helpers/folders.ts';
import { assertLinksHold } from '../support/links.ts';
import { create } from '../support/projects.ts';

test('links and commands in the docs exist, here and in each kind of project', async (t) => {
  assertDocsHold('.');
  for (const flags of [[], ['--bare'], ['--framework', 'svelte', '--with-scripts']]) {
    const project = tempFolder();
    await create(t, project, ...flags);
    assertDocsHold(project);
  }
});

function assertDocsHold(project) {
  const scripts = Object.keys(JSON.parse(read(project, 'package.json')).scripts);
  const pages = [
    join(project, 'README.md'),
    ...filesIn(join(project, 'docs')).filter((file) => file.endsWith('.md')),
  ];
  for (const page of pages)
    for (const [, name] of readFileSync(page, 'utf8').matchAll(/npm run ([\w:-]+)/g))
      assert.ok(scripts.includes(name), `${page}: npm run ${name}`);
  assertLinksHold(pages);
}
