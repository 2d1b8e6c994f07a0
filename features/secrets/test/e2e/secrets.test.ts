import assert from 'node:assert/strict';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import type * as Secrets from '../../renderer/lib/secrets.ts';
import { launch } from '../helpers/app.ts';
import { read, write } from '../helpers/folders.ts';
import { importInPage } from '../helpers/page-module.ts';

const TOKEN = 'token-1234-任务';

async function open(t, options = {}) {
  const { app, page, data } = await launch(t, { ...options, page: 'home' });
  const secrets = await importInPage<typeof Secrets>(page, 'renderer/lib/secrets.ts');
  const save = (value) => secrets.evaluate((lib, text) => lib.saveSecret('../api', text), value);
  const load = () => secrets.evaluate((lib) => lib.readSecret('../api'));
  return { app, data, secrets, save, load };
}

test('a secret is kept encrypted, across a restart, until it is removed', async (t) => {
  const first = await open(t);
  if (!(await first.secrets.evaluate((lib) => lib.hasKeyring())))
    return t.skip('this system has no keyring');
  assert.equal(await first.load(), null);
  await Promise.all([first.save('older'), first.save(TOKEN)]);
  await first.app.close();
  const folder = join(first.data, 'secrets');
  const [file] = readdirSync(folder);
  assert.ok(!Buffer.from(read(folder, file), 'base64').includes(TOKEN));

  const { secrets, load } = await open(t, { data: first.data });
  assert.equal(await load(), TOKEN);
  write(folder, file, 'damaged');
  await assert.rejects(load(), /Enter it again/);
  await secrets.evaluate((lib) => lib.removeSecret('../api'));
  assert.equal(await load(), null);
});

const skip = process.platform !== 'linux' && 'only Linux can have no keyring';

test('with no keyring, saving says so and writes nothing', { skip }, async (t) => {
  const { app, data, save } = await open(t, { args: ['--password-store=basic'] });
  await assert.rejects(save(TOKEN), /Install or unlock GNOME Keyring/);
  await app.evaluate(({ safeStorage }) => safeStorage.setUsePlainTextEncryption?.(true));
  await assert.rejects(save(TOKEN), /Install or unlock GNOME Keyring/);
  assert.ok(!existsSync(join(data, 'secrets')));
});
