import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileResponse } from '../../main/security/file-response.ts';
import { respond } from '../../main/security/respond.ts';
import { tempFolder, write } from '../helpers/folders.ts';

test('app:// does not serve a sibling folder whose name has the same prefix', async () => {
  const folder = tempFolder();
  write(folder, 'pages-private/secret', 'secret');
  assert.equal(
    (await respond(join(folder, 'pages'), 'app://bundle/..%2fpages-private/secret')).status,
    404,
  );
});

for (const size of [10, 21_000_000])
  test(`ranges of a file of ${size} bytes are served`, async () => {
    const file = write(tempFolder(), 'a.webm', '0123456789'.repeat(size / 10));
    const get = async (range) => {
      const response = await fileResponse(
        file,
        new Request('app://bundle/', { headers: { range } }),
      );
      return [response.status, response.headers.get('content-range'), await response.text()];
    };
    const [status, range, whole] = await get('');
    assert.deepEqual([status, range, whole.length], [200, null, size]);
    assert.deepEqual(await get('bytes=2-4'), [206, `bytes 2-4/${size}`, '234']);
    assert.deepEqual(await get('bytes=-2'), [206, `bytes ${size - 2}-${size - 1}/${size}`, '89']);
    assert.deepEqual(await get(`bytes=${size}-`), [416, `bytes */${size}`, '']);
  });
