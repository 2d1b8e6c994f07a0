import assert from 'node:assert/strict';
import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { rootOf } from '../../scripts/dev/watch.ts';
import { tempFolder, write, writeAll } from '../helpers/folders.ts';
import { start } from '../helpers/processes.ts';

test('a package is never watched, on whichever drive it lies', () => {
  const inputs = [
    'D:/a/node_modules/b/c.js',
    '../../node_modules/b.js',
    'node_modules/b.js',
    'assets/a.png',
  ];
  assert.deepEqual(inputs.map(rootOf), [undefined, undefined, undefined, 'assets']);
});

test('saves are seen: in place, by renaming, in a new folder, and in a linked package', async (t) => {
  const folder = writeAll(tempFolder(), {
    'app/main/a.ts': '',
    'sibling/package.json': '{}',
    'sibling/src/b.ts': '',
  });
  const code = `const { watchSources } = await import(${JSON.stringify(pathToFileURL('scripts/dev/watch.ts'))});
    process.chdir(${JSON.stringify(join(folder, 'app'))});
    const next = watchSources();
    for (let paths = []; ; ) { const coming = next(['../sibling/src/b.ts']); console.log('saw', ...paths, ''); paths = await coming; }`;
  const watcher = start(t, process.execPath, [
    '--import',
    'tsx',
    '--input-type=module',
    '-e',
    code,
  ]);
  await watcher.printed(/saw/);
  write(folder, 'app/main/a.ts', 'edited');
  await watcher.printed(/ main\/a\.ts /);
  renameSync(write(folder, 'app/main/draft', ''), join(folder, 'app/main/renamed.ts'));
  await watcher.printed(/ main\/renamed\.ts /);
  write(folder, 'app/main/new/first.ts', '');
  await watcher.printed(/ main\/new /);
  write(folder, 'app/main/new/second.ts', '');
  await watcher.printed(/ main\/new\/second\.ts /);
  write(folder, 'sibling/src/b.ts', 'edited');
  await watcher.printed(/ \.\.\/sibling\/src\/b\.ts /);
});
