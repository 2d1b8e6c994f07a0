import assert from 'node:assert/strict';
import { test } from 'node:test';
import { isAppUrl, isSafeForSystem, pageUrl } from '../../main/security/urls.ts';

test('look-alike URLs are not taken for ours, or passed to the system', () => {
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

test('a page’s URL ends in index.html unless it is given a route', () => {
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
