import assert from 'node:assert/strict';
import { chmodSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { contentPolicyOf, hasPermission, isSite } from '../../main/security/allowed.ts';
import { fileResponse } from '../../main/security/file-response.ts';
import { respond } from '../../main/security/respond.ts';
import { isAppUrl, isSafeForSystem, pageUrl } from '../../main/security/urls.ts';
import { loadSettings } from '../../main/settings.ts';
import { readFlag } from '../../main/startup/flags.ts';
import { fitToDisplays } from '../../main/windows/bounds.ts';
import { writeAtomically } from '../../main/write-atomically.ts';
import { packageFolder } from '../../scripts/lib/project.ts';
import { validate } from '../../shared/ipc/validate.ts';
import { storableText } from '../../shared/text.ts';
import { read, tempFolder, write } from '../helpers/folders.ts';

test('saved bounds land on a display that exists', () => {
  const displays = [{ x: 0, y: 0, width: 1000, height: 800 }];
  const inside = { x: 10, y: 20, width: 300, height: 400 };
  assert.deepEqual(fitToDisplays(inside, displays), inside);
  assert.deepEqual(fitToDisplays({ x: 900, y: -50, width: 400, height: 2000 }, displays), {
    x: 600,
    y: 0,
    width: 400,
    height: 800,
  });
  assert.equal(fitToDisplays({ ...inside, x: 3000 }, displays), undefined);
});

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

test('a write that fails leaves the old file, and nothing else', async () => {
  const folder = tempFolder();
  async function* half() {
    yield 'new';
    throw new Error('cut short');
  }
  await assert.rejects(writeAtomically(write(folder, 'file', 'old'), half()), /cut short/);
  assert.deepEqual([readdirSync(folder), read(folder, 'file')], [['file'], 'old']);
});

test(
  'a write follows a link, and keeps a file private',
  { skip: process.platform === 'win32' },
  async () => {
    const folder = tempFolder();
    const file = write(folder, 'file', 'old');
    chmodSync(file, 0o600);
    symlinkSync(file, join(folder, 'link'));
    await writeAtomically(join(folder, 'link'), 'new');
    assert.deepEqual([read(folder, 'file'), statSync(file).mode & 0o777], ['new', 0o600]);
  },
);

test('a write to no folder, or onto one, says so', async () => {
  await assert.rejects(writeAtomically(join(tempFolder(), 'gone/a'), ''), /gone does not exist/);
  await assert.rejects(writeAtomically(tempFolder(), ''), /is not a file/);
});

test('a sibling folder with a like name is out of the protocol’s reach', async () => {
  const folder = tempFolder();
  write(folder, 'pages-private/secret', 'secret');
  assert.equal(
    (await respond(join(folder, 'pages'), 'app://bundle/..%2fpages-private/secret')).status,
    404,
  );
});

test('look-alike addresses are not taken for ours, or passed to the system', () => {
  assert.deepEqual(
    ['app://bundle/a', 'app://bundle.example/', 'app://bundle@other/', 'https://bundle/'].map(
      isAppUrl,
    ),
    [true, false, false, false],
  );
  assert.deepEqual(
    ['https://a.test/', 'mailto:a@a.test', 'file:///a', 'httpx://a'].map(isSafeForSystem),
    [true, true, false, false],
  );
});

test('a flag keeps its case, and one with no value or two is refused', () => {
  assert.equal(readFlag(['--in=A=b'], 'in'), 'A=b');
  assert.throws(() => readFlag(['--in', 'a'], 'in'), /needs a value/);
  assert.throws(() => readFlag(['--in=a', '--in=b'], 'in'), /more than once/);
});

test('text that SQLite would alter is refused, and length is counted in characters', () => {
  assert.equal(validate(storableText(2), '😀😀'), '😀😀');
  for (const text of ['abc', '\0', '\ud83d'])
    assert.throws(() => validate(storableText(2), text), { code: 'invalid-input' });
});

test('a range of a file is served, from a small one and from a large one', async () => {
  for (const size of [10, 2_000_000]) {
    const file = write(tempFolder(), 'a.webm', '0123456789'.repeat(size / 10));
    const get = async (range) => {
      const response = await fileResponse(
        file,
        new Request('app://bundle/', { headers: { range } }),
      );
      return [response.status, response.headers.get('content-range'), await response.text()];
    };
    assert.deepEqual(await get('bytes=2-4'), [206, `bytes 2-4/${size}`, '234']);
    assert.deepEqual(await get('bytes=-2'), [206, `bytes ${size - 2}-${size - 1}/${size}`, '89']);
    assert.deepEqual(await get(`bytes=${size}-`), [416, `bytes */${size}`, '']);
  }
});

test('of all the permissions that Electron knows, three are allowed by default', () => {
  const typings = read(packageFolder('electron'), 'electron.d.ts');
  const lists = typings.match(/(?<=setPermission(Check|Request)Handler\(.*permission: )[^,]+/g);
  const known = [...new Set(lists.join().match(/(?<=')[\w-]+(?=')/g))].sort();
  assert.ok(['media', 'geolocation', 'usb'].every((name) => known.includes(name)));
  assert.deepEqual(
    known.filter((name) => hasPermission({}, name)),
    ['clipboard-sanitized-write', 'fullscreen', 'notifications'],
  );
});

test('a policy adds to the defaults, and a site is matched by its whole origin', () => {
  const header = contentPolicyOf({
    contentPolicy: { 'form-action': ['https://a.test'] },
    trustedTypes: 'off',
  });
  assert.match(header, /form-action https:\/\/a\.test;/);
  assert.doesNotMatch(header, /trusted-types/);
  const sites = ['https://a.test/', 'https://*.b.test'];
  const urls = [
    'https://a.test/x',
    'https://x.b.test/',
    'http://a.test/',
    'https://a.test.c.test/',
    'https://a.test@c.test/',
    'https://xb.test/',
  ];
  assert.deepEqual(
    urls.map((url) => isSite({ sites }, url)),
    [true, true, false, false, false, false],
  );
});

test('a page keeps its address unless it is given a route', () => {
  assert.deepEqual(
    [
      pageUrl('home'),
      pageUrl('home', { a: 'b &c' }),
      pageUrl('home', {}, '/'),
      pageUrl('home', { a: 1 }, 'b/4#c'),
    ],
    ['home/index.html', 'home/index.html?a=b+%26c', 'home/', 'home/b/4?a=1#c'].map(
      (path) => `app://bundle/${path}`,
    ),
  );
});
