import assert from 'node:assert/strict';
import { symlinkSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import type * as FolderWatch from '../../renderer/lib/folder-watch.ts';
import { unwrap } from '../../shared/errors.ts';
import { launch } from '../helpers/app.ts';
import { drop } from '../helpers/drop.ts';
import { tempFolder, write, writeAll } from '../helpers/folders.ts';
import { importInPage } from '../helpers/page-module.ts';
import { soon } from '../helpers/wait.ts';

test('changes in a folder reach the page, until it cancels', async (t) => {
  const [path, outside] = [writeAll(tempFolder(), { 'deep/old.txt': 'Old' }), tempFolder()];
  symlinkSync(outside, join(path, 'link'), 'junction');
  const { app, page } = await launch(t, { page: 'home' });
  const watchers = () =>
    app.evaluate(
      () => process.getActiveResourcesInfo().filter((one) => one === 'FSEventWrap').length,
    );
  const before = await watchers();
  const folder = unwrap(
    await page.evaluate(
      (file) => window.api.localFiles.openDropped(window.pathOf(file)),
      await drop(page, path),
    ),
  );

  const lib = await importInPage<typeof FolderWatch>(page, 'renderer/lib/folder-watch.ts');
  const watching = await lib.evaluateHandle(({ watchFolder }, one) => {
    const seen: string[] = [];
    return { seen, call: watchFolder(one, ({ kind, path }) => seen.push(`${kind} ${path}`)) };
  }, folder);
  const seen = () => watching.evaluate((one) => one.seen);
  const sees = (change) =>
    soon(
      async () => (await seen()).includes(change),
      () => change,
    );

  await sees('ready ');
  write(outside, 'private.txt', 'Private');
  write(path, 'deep/new.txt', 'New');
  await sees('added deep/new.txt');
  write(path, 'deep/old.txt', 'Changed');
  await sees('changed deep/old.txt');
  unlinkSync(join(path, 'deep/new.txt'));
  await sees('removed deep/new.txt');
  assert.doesNotMatch(String(await seen()), /private/);

  assert.ok((await watchers()) > before);
  const ended = await watching.evaluate(({ call }) => (call.cancel(), call.done));
  assert.equal(!ended.ok && ended.error.code, 'cancelled');
  await soon(async () => (await watchers()) === before);
});
