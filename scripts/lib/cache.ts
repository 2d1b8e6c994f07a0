import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { npm } from './processes.ts';
import { remove } from './remove.js';

const DAY = 24 * 60 * 60 * 1000;

/** A path in the user's cache, which is outside the checkout and shared by all projects. */
export function cachePath(name = ''): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'electron-tools', name);
}

/**
 * Fills a cache folder once. It appears atomically, through a rename, so an interrupted run leaves
 * nothing that looks finished, and of two parallel runs the first to finish wins.
 */
export async function cachedFolder(
  name: string,
  fill: (folder: string) => Promise<void> | void,
): Promise<string> {
  const target = cachePath(name);
  if (existsSync(target)) return target;

  mkdirSync(cachePath(), { recursive: true });
  removeAbandonedWork();
  const work = mkdtempSync(cachePath('unfinished-'));
  try {
    await fill(work);
    renameSync(work, target);
  } catch (error) {
    if (!existsSync(target)) throw error;
  } finally {
    remove(work);
  }
  return target;
}

/** Installs packages that one command needs now and then, and that are no dependency of ours. */
export function cachedPackages(packages: string[]): Promise<string> {
  return cachedFolder(packages.join('+').replace(/[^\w.+-]/g, '_'), (folder) => {
    console.error(`Fetching ${packages.join(' and ')} (once)…`);
    npm(['install', '--prefix', folder, '--ignore-scripts', '--no-audit', ...packages]);
  });
}

/** Notes that a download has failed, so that not every command waits for it again. */
export function rememberFailure(name: string, reason: string): void {
  mkdirSync(cachePath(), { recursive: true });
  writeFileSync(cachePath(`download-failed-${name}`), reason);
}

export function hasFailedThisWeek(name: string): boolean {
  const record = statSync(cachePath(`download-failed-${name}`), { throwIfNoEntry: false });
  return Date.now() - (record?.mtimeMs ?? 0) < 7 * DAY;
}

function removeAbandonedWork(): void {
  for (const name of readdirSync(cachePath()).filter((entry) => entry.startsWith('unfinished-'))) {
    const changed = statSync(cachePath(name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (Date.now() - changed > DAY) remove(cachePath(name));
  }
}
