#!/usr/bin/env node
// electron-esm-check. It writes nothing into the app, so its own bundle goes to the user's cache.
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isMainThread, Worker } from 'node:worker_threads';
import { importTypeScript } from '../lib/load.js';

/** @param {unknown} error */
function fail(error) {
  const isMissing = /Cannot find (module|package)/.test(String(error));
  console.error(
    isMissing ? 'electron-esm-check needs its packages. In a clone, run `npm ci` first.' : error,
  );
  process.exitCode = 2;
}

/**
 * A reader such as `head` may close the pipe early. The rest is then dropped, and the check goes on.
 * @type {(from: import('node:stream').Readable, to: NodeJS.WriteStream) => void}
 */
function dropWhenClosed(from, to) {
  to.on('error', (error) => (error.code === 'EPIPE' ? from.unpipe(to).resume() : fail(error)));
}

if (isMainThread) {
  // A thread can be given the stack that the limit on nesting takes.
  const resourceLimits = { stackSizeMb: 32 };
  const worker = new Worker(new URL(import.meta.url), {
    argv: process.argv.slice(2),
    resourceLimits,
  })
    .on('error', fail)
    .on('exit', (code) => (process.exitCode ??= code));
  dropWhenClosed(worker.stdout, process.stdout);
  dropWhenClosed(worker.stderr, process.stderr);
} else
  await importTypeScript(
    fileURLToPath(new URL('command.ts', import.meta.url)),
    join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'electron-esm-check'),
  );
