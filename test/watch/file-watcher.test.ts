import assert from 'node:assert/strict';
import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { filesToWatchFor } from '../../scripts/dev/builder.ts';
import { diagnostic } from '../../scripts/diagnostics/diagnostic.ts';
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

test('a file that a failed build misses is watched only among the project’s own', () => {
  const named = (path) =>
    filesToWatchFor(diagnostic('no-file', { specifier: path }, { at: { file: 'main/index.ts' } }));
  assert.deepEqual(named('../assets/a.png'), ['main/index.ts', 'assets/a.png']);
  for (const path of ['../../a.ts', '../node_modules', '../out/a.js', 'a-package'])
    assert.deepEqual(named(path), ['main/index.ts'], path);
});

/** Watches `app` in a folder, and prints what it sees. `duringBuild` runs before the inputs are known. */
async function startWatching(t, folder, inputs, duringBuild = '') {
  const code = `import fs from 'node:fs';
    const { watchSources } = await import(${JSON.stringify(pathToFileURL('scripts/dev/watch.ts'))});
    process.chdir(${JSON.stringify(join(folder, 'app'))});
    const next = watchSources();
    ${duringBuild};
    for (let paths = []; ; ) { const coming = next(${JSON.stringify(inputs)}); console.log('saw', ...paths, ''); paths = await coming; }`;
  const watcher = start(t, process.execPath, [
    '--import',
    'tsx',
    '--input-type=module',
    '-e',
    code,
  ]);
  await watcher.printed(/saw/);
  return watcher;
}

test('saves are seen: in place, by renaming, in a new folder, and in a linked package', async (t) => {
  const folder = writeAll(tempFolder(), {
    'app/main/a.ts': '',
    'sibling/package.json': '{}',
    'sibling/src/b.ts': '',
  });
  const watcher = await startWatching(t, folder, ['../sibling/src/b.ts']);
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

test('what is saved between a build’s reading it and its being watched is seen', async (t) => {
  const folder = writeAll(tempFolder(), {
    'app/assets/kept.json': '',
    'app/assets/saved.json': '',
    'app/texts/deleted.txt': '',
    'app/top.json': '',
    'sibling/package.json': '{}',
    'sibling/src/b.js': '',
  });
  const saved = ['assets/saved.json', 'top.json', '../sibling/src/b.js'];
  const watcher = await startWatching(
    t,
    folder,
    ['assets/kept.json', 'assets/saved.json', 'texts/deleted.txt', 'top.json', '../sibling'],
    `for (const path of ${JSON.stringify(saved)}) fs.writeFileSync(path, 'edited');
     await fs.promises.unlink('texts/deleted.txt')`,
  );
  for (const path of [...saved, 'texts/deleted.txt']) await watcher.printed(RegExp(` ${path} `));
  assert.doesNotMatch(watcher.output, /kept/);
});

test('a folder in the root that is taken away and made again is still watched', async (t) => {
  const folder = writeAll(tempFolder(), { 'app/shared/a.ts': '' });
  // Deleting lets the new one have the old one's inode. Wine cannot delete a folder that is watched.
  const takeAway =
    process.platform === 'win32'
      ? "fs.renameSync('shared', 'old')"
      : "fs.unlinkSync('shared/a.ts'); fs.rmdirSync('shared')";
  const watcher = await startWatching(t, folder, [], `${takeAway}; fs.mkdirSync('shared')`);
  await watcher.printed(/ shared /);
  write(folder, 'app/shared/b.ts', '');
  await watcher.printed(/ shared\/b\.ts /);
});
