import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { filesIn } from '../../scripts/lib/project.ts';
import { read, tempFolder } from '../helpers/folders.ts';
import { assertLinksHold } from '../support/links.ts';
import { create } from '../support/projects.ts';

test('links and commands in the template’s docs exist', () => assertDocsHold('.'));

for (const [kind, flags] of Object.entries({
  'a full project': [],
  'a bare project': ['--bare'],
  'a Svelte project with scripts/': ['--framework', 'svelte', '--with-scripts'],
}))
  test(`links and commands in the docs of ${kind} exist`, async (t) => {
    const project = tempFolder();
    await create(t, project, ...flags);
    assertDocsHold(project);
  });

function assertDocsHold(project) {
  // The feature drizzle adds the last.
  const scripts = [
    ...Object.keys(JSON.parse(read(project, 'package.json')).scripts),
    'db:generate',
  ];
  const pages = [
    join(project, 'README.md'),
    ...filesIn(join(project, 'docs')).filter((file) => file.endsWith('.md')),
  ];
  for (const page of pages)
    for (const [, name] of readFileSync(page, 'utf8').matchAll(/npm run ([\w:-]+)/g))
      assert.ok(scripts.includes(name), `${page}: npm run ${name}`);
  assertLinksHold(pages);
}
