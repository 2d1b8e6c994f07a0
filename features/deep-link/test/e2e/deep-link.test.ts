import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { test } from 'node:test';
import type * as DeepLinks from '../../renderer/lib/deep-link.ts';
import { SCHEME } from '../../shared/deep-link.ts';
import { launch } from '../helpers/app.ts';
import { read } from '../helpers/folders.ts';
import { importInPage } from '../helpers/page-module.ts';
import { startApp } from '../helpers/processes.ts';

test('links and files reach the page, from a launch and in a running app', async (t) => {
  const { page, data } = await launch(t, { args: [`${SCHEME}://first`], page: 'home' });
  // One that no page of yours listens in, since only one page gets each link.
  await page.goto('app://bundle/problem/index.html');
  await startApp(t, data, [`${SCHEME}://early`, 'other://ignored']).exited;

  const links = await importInPage<typeof DeepLinks>(page, 'renderer/lib/deep-link.ts');
  const heard = await links.evaluateHandle(({ watchDeepLinks }) => {
    const all: unknown[] = [];
    watchDeepLinks(() => all.push('after unsubscribing'))();
    watchDeepLinks(({ url, file }) => all.push(url ?? file));
    return all;
  });
  await startApp(t, data, [`${SCHEME}://show/42?a=b%20c`, 'notes.md']).exited;
  await page.waitForFunction((all) => all.some((one) => String(one).endsWith('.md')), heard);
  assert.deepEqual(
    (await heard.jsonValue()).filter((one) => one !== `${SCHEME}://first`),
    [`${SCHEME}://early`, `${SCHEME}://show/42?a=b%20c`, resolve('notes.md')],
  );
});

test('the installer registers the same scheme', () => {
  assert.match(read('.', 'electron-builder.yml'), new RegExp(`schemes:[^:]*\\b${SCHEME}\\b`));
});
