import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { loadSettings } from '../../main/settings.ts';
import { read, tempFolder, write } from '../helpers/folders.ts';

for (const text of ['{', 'null', '{"windows":{"home":{"x":"far"}}}'])
  test(`the broken settings ${text} fall back to the defaults`, async () => {
    assert.deepEqual((await loadSettings(write(tempFolder(), 's.json', text))).get().windows, {});
  });

test('an unknown setting survives an update', async () => {
  const folder = tempFolder();
  await (await loadSettings(write(folder, 's.json', '{"newer":1}'))).update({ windows: {} });
  assert.equal(JSON.parse(read(folder, 's.json')).newer, 1);
});

const TEXT = '{"name":"任务"}';
const WITH_BOM = `\ufeff${TEXT}`;

for (const [encoding, bytes] of Object.entries({
  'UTF-8 with a byte-order mark': WITH_BOM,
  'UTF-16LE': Buffer.from(TEXT, 'utf16le'),
  'UTF-16LE with a byte-order mark': Buffer.from(WITH_BOM, 'utf16le'),
  'UTF-16BE': Buffer.from(TEXT, 'utf16le').swap16(),
  'UTF-16BE with a byte-order mark': Buffer.from(WITH_BOM, 'utf16le').swap16(),
}))
  test(`settings are read in ${encoding}`, async () => {
    const folder = tempFolder();
    await (await loadSettings(write(folder, 's.json', bytes))).update({});
    assert.deepEqual(
      [readdirSync(folder), JSON.parse(read(folder, 's.json')).name],
      [['s.json'], '任务'],
    );
  });

for (const [fault, bytes] of Object.entries({
  'a syntax error': '{"name":1,}',
  'an array for an object': '[1]',
  'an invalid value': '{"name":1,"windows":2}',
  'bytes that are not UTF-8': Buffer.from('{"name":"é"}', 'latin1'),
}))
  test(`a settings file with ${fault} is copied once, before it is overwritten`, async () => {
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
  });
