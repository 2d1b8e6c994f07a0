import { spawnSync } from 'node:child_process';

/**
 * Returns what the program printed.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function run(command, args, options) {
  const result = spawnSync(command, args, {
    maxBuffer: 2 ** 28,
    ...options,
    encoding: 'utf8',
  });
  if (result.status !== 0) throw new Error(`${command} ${args[0]} failed: ${causeOf(result)}`);
  return result.stdout;
}

/** @param {import('node:child_process').SpawnSyncReturns<string | Buffer>} result */
export const causeOf = ({ error, stderr, signal, status }) =>
  error?.message ?? (String(stderr).trim() || `it ended with ${signal ?? `code ${status}`}`);
