import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { loadSettings } from '../../main/settings.ts';
import { read, tempFolder, write } from '../helpers/folders.ts';

test('broken settings fall back to defaults, and unknown ones are kept', async () => {
  for (const text of ['{', 'null', '{"windows":{"home":{"x":"far"}}}']) {
    assert.deepEqual((await loadSettings(write(tempFolder(), 's.json', text))).get().windows, {});
  }
  const folder = tempFolder();
  await (await loadSettings(write(folder, 's.json', '{"newer":1}'))).update({ windows: {} });
  assert.equal(JSON.parse(read(folder, 's.json')).newer, 1);
});

test('settings are read with a byte-order mark, and in UTF-16', async () => {
  const text = '{"name":"任务"}';
  const utf16 = [text, `\ufeff${text}`].map((one) => Buffer.from(one, 'utf16le'));
  for (const bytes of [
    `\ufeff${text}`,
    ...utf16,
    ...utf16.map((one) => Buffer.from(one).swap16()),
  ]) {
    const folder = tempFolder();
    await (await loadSettings(write(folder, 's.json', bytes))).update({});
    assert.deepEqual(
      [readdirSync(folder), JSON.parse(read(folder, 's.json')).name],
      [['s.json'], '任务'],
    );
  }
});

test('settings that are not taken whole are copied once, before they are overwritten', async () => {
  const notUtf8 = Buffer.from('{"name":"é"}', 'latin1');
  for (const bytes of ['{"name":1,}', '[1]', '{"name":1,"windows":2}', notUtf8]) {
    const folder = tempFolder();
    const settings = await loadSettings(write(folder, 's.json', bytes));
    assert.deepEqual(readdirSync(folder), ['s.json']);
    await settings.update({});
    await settings.update({});
    const copies = readdirSync(folder).filter((name) => name !== 's.json');
    assert.deepEqual(
      copies.map((name) => readFileSync(join(folder, name))),
      [Buffer.from(bytes)],
    );
    assert.deepEqual(JSON.parse(read(folder, 's.json')).windows, {});
  }
});
