import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import type * as LocalFiles from '../../renderer/lib/local-files.ts';
import { launch } from '../helpers/app.ts';
import { drop } from '../helpers/drop.ts';
import { tempFolder, writeAll } from '../helpers/folders.ts';
import { importInPage } from '../helpers/page-module.ts';

const IMAGE = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';

/** A WAV file, with one byte for each of 8,000 samples a second. */
function silence(seconds) {
  const file = Buffer.alloc(44 + 8000 * seconds, 128);
  file.write('RIFF....WAVEfmt ');
  file.writeUInt32LE(file.length - 8, 4);
  file.write('1000000001000100401f0000401f000001000800', 16, 'hex');
  file.write('data', 36);
  file.writeUInt32LE(file.length - 44, 40);
  return file;
}

async function open(t, data?) {
  const launched = await launch(t, { data, page: 'home' });
  const files = await importInPage<typeof LocalFiles>(launched.page, 'renderer/lib/local-files.ts');
  return { ...launched, files };
}

const statusOf = (page, url) => page.evaluate(async (one) => (await fetch(one)).status, url);

test('local files', async (t) => {
  const disk = writeAll(tempFolder(), {
    'album/2024/a #1 100%.svg': IMAGE,
    'album/long.wav': silence(3600),
    'album-private/diary.txt': 'Private',
  });
  symlinkSync(join(disk, 'album-private'), join(disk, 'album/link'), 'junction');
  const { app, page, data, files } = await open(t);
  const dropped = await drop(page, join(disk, 'album'));
  const folder = await files.evaluate((lib, file) => lib.openDroppedFolder(file), dropped);
  const urlOf = (path) =>
    files.evaluate((lib, args) => lib.fileUrl(...args), [folder, path] as const);
  const list = (path) =>
    files.evaluate((lib, args) => lib.listFolder(...args), [folder, path] as const);

  await t.test('a dropped folder is listed, and its image shows and can be fetched', async () => {
    assert.deepEqual(await list(''), [
      { name: '2024', path: '2024', isFolder: true },
      { name: 'long.wav', path: 'long.wav', isFolder: false },
    ]);
    const [{ path }] = await list('2024');
    const found = await page.evaluate(
      async (src) => {
        const image = Object.assign(new Image(), { src });
        await image.decode();
        return [image.width, await (await fetch(src)).text()];
      },
      await urlOf(path),
    );
    assert.deepEqual(found, [7, IMAGE]);
  });

  await t.test('a video element seeks', async () => {
    const reached = await page.evaluate(
      async (src) => {
        const video = Object.assign(document.createElement('video'), { src });
        await new Promise((done, fail) =>
          Object.assign(video, { onloadeddata: done, onerror: fail }),
        );
        video.currentTime = 3500;
        await new Promise((done, fail) => Object.assign(video, { onseeked: done, onerror: fail }));
        return video.currentTime;
      },
      await urlOf('long.wav'),
    );
    assert.equal(reached, 3500);
  });

  await t.test('nothing outside it is reachable', async () => {
    for (const path of ['link/diary.txt', '..%2falbum-private/diary.txt', '%00', '%E0%A4%A'])
      assert.equal(await statusOf(page, (await urlOf('')) + path), 404, path);
    for (const path of ['..', 'link']) await assert.rejects(list(path), /is not in the folder/);
    const named = await page.evaluate((path) => window.api.localFiles.openDropped(path), disk);
    assert.equal(!named.ok && named.error.code, 'not-dropped');
  });

  await t.test('it stays open after a restart, until it is forgotten', async (t) => {
    const url = await urlOf('2024/a #1 100%.svg');
    await app.close();
    const again = await open(t, data);
    assert.deepEqual(await again.files.evaluate((lib) => lib.openedFolders()), [folder]);
    assert.equal(await statusOf(again.page, url), 200);
    await again.files.evaluate((lib, one) => lib.forgetFolder(one), folder);
    assert.equal(await statusOf(again.page, url), 404);
  });
});
