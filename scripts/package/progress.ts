// Compressing an installer can take minutes, in which electron-builder prints nothing.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const EVERY_MS = 10_000;

/** Says now and then that `work` goes on, and how large the files are that are growing in `folder`. */
export async function withProgress(folder: string, work: Promise<unknown>): Promise<void> {
  const started = Date.now();
  const timer = setInterval(() => {
    const seconds = Math.round((Date.now() - started) / 1000);
    console.log([`  • still packaging, after ${seconds} s`, ...growingIn(folder)].join('  '));
  }, EVERY_MS);
  await work.finally(() => clearInterval(timer));
}

function growingIn(folder: string): string[] {
  return (existsSync(folder) ? readdirSync(folder) : []).flatMap((name) => {
    const stats = statSync(join(folder, name), { throwIfNoEntry: false });
    const isGrowing = stats?.isFile() && Date.now() - stats.mtimeMs < EVERY_MS;
    return stats && isGrowing ? [`${name}: ${Math.round(stats.size / 1e6)} MB`] : [];
  });
}
