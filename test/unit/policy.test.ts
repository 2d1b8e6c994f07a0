import assert from 'node:assert/strict';
import { test } from 'node:test';
import { contentPolicyOf, hasPermission, isSite } from '../../main/security/allowed.ts';
import { packageFolder } from '../../scripts/lib/project.ts';
import { read } from '../helpers/folders.ts';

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
