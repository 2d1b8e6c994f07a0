// One encrypted file for each secret, in <userData>/secrets. Use these after `ready`.
import { app } from 'electron';
import { createHash } from 'node:crypto';
import { mkdir, readFile, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Handlers } from '../ipc/channels.ts';
import { writeAtomically } from '../write-atomically.ts';
import { decrypt, encrypt, hasKeyring } from './keyring.ts';

/** By a hash, since a name may be anything. */
const fileOf = (name: string): string =>
  join(app.getPath('userData'), 'secrets', createHash('sha256').update(name).digest('hex'));

let queue: Promise<unknown> = Promise.resolve();

/** Calls take effect in the order in which they were made. */
function inOrder<Value>(work: () => Promise<Value>): Promise<Value> {
  const done = queue.then(work);
  queue = done.catch(() => {});
  return done;
}

export const saveSecret = (name: string, value: string): Promise<void> =>
  inOrder(async () => {
    const encrypted = await encrypt(value);
    await mkdir(dirname(fileOf(name)), { recursive: true, mode: 0o700 });
    await writeAtomically(fileOf(name), encrypted.toString('base64'));
  });

export const readSecret = (name: string): Promise<string | null> =>
  inOrder(async () => {
    const stored = await readFile(fileOf(name), 'utf8').catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ENOENT') throw error;
    });
    return stored === undefined ? null : decrypt(Buffer.from(stored, 'base64'));
  });

export const removeSecret = (name: string): Promise<void> =>
  inOrder(() => rm(fileOf(name), { force: true }));

export const createSecretHandlers = (): Handlers['secrets'] => ({
  hasKeyring,
  save: ({ name, value }) => saveSecret(name, value),
  read: readSecret,
  remove: removeSecret,
});
