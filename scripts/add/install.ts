// Installs a feature's packages with the project's own package manager.
import { spawn } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { exitOf } from '../lib/processes.ts';
import { remove } from '../lib/remove.js';
import { messageOf } from '../lib/user-error.ts';
import { createDraft } from './draft.ts';
import { MANIFEST, type Package, withPackages } from './edits/manifest.ts';

const MANAGERS = {
  pnpm: { lock: 'pnpm-lock.yaml', args: ['install', '--no-frozen-lockfile'] },
  yarn: { lock: 'yarn.lock', args: ['install'] },
  bun: { lock: 'bun.lock', args: ['install'] },
  npm: {
    lock: 'package-lock.json',
    args: ['install', '--no-audit', '--no-fund', '--loglevel=error', '--include=dev'],
  },
};
type Manager = keyof typeof MANAGERS;

const NAMES = Object.keys(MANAGERS) as Manager[];
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const foldersFrom = (folder: string): string[] =>
  folder === dirname(folder) ? [folder] : [folder, ...foldersFrom(dirname(folder))];

/** By the nearest lock file, which in a workspace lies above. The one that runs this command goes first. */
export function findManager(): { name: Manager; root: string } {
  const running = NAMES.find((name) => process.env.npm_config_user_agent?.startsWith(`${name}/`));
  const candidates = running ? [running, ...NAMES] : NAMES;
  for (const root of foldersFrom(resolve('.'))) {
    const name = candidates.find((one) => existsSync(join(root, MANAGERS[one].lock)));
    if (name) return { name, root };
    if (existsSync(join(root, '.git'))) break;
  }
  return { name: running ?? 'npm', root: resolve('.') };
}

/**
 * Calls `finish` once they are installed. If either fails, package.json and the lock file are put
 * back. Resolves to the reason if it was the install.
 */
export async function installPackages(
  packages: Package[],
  finish: () => Promise<void>,
): Promise<string | undefined> {
  const { name, root } = findManager();
  const restore = backUp([
    MANIFEST,
    join(root, MANAGERS[name].lock),
    join(root, 'pnpm-workspace.yaml'),
  ]);
  let isFinished = false;
  try {
    writeFileSync(MANIFEST, withPackages(createDraft().read(MANIFEST) ?? '', packages));
    console.log(`Installing ${packages.map((one) => one.name).join(', ')} with ${name}…`);
    const ending = await runInstall(name).catch(messageOf);
    if (ending !== 0)
      return `\`${name} install\` failed (${typeof ending === 'number' ? `exit code ${ending}` : ending}).`;
    await finish();
    isFinished = true;
    return undefined;
  } finally {
    if (!isFinished) restore();
  }
}

function backUp(files: string[]): () => void {
  const contents = files.map((file) => existsSync(file) && readFileSync(file));
  return () =>
    files.forEach((file, index) => {
      const content = contents[index];
      if (content) writeFileSync(file, content);
      else remove(file);
    });
}

async function runInstall(name: Manager): Promise<number> {
  const { args } = MANAGERS[name];
  const entry = process.env.npm_execpath ?? '';
  const isOwnScript = basename(entry).startsWith(name) && /\.[cm]?js$/.test(entry);
  // Either would have it leave out devDependencies, or refuse to change its lock file.
  const env = { ...process.env, NODE_ENV: undefined, YARN_ENABLE_IMMUTABLE_INSTALLS: 'false' };
  const child = isOwnScript
    ? spawn(process.execPath, [entry, ...args], { env, stdio: 'inherit' })
    : spawn(name, args, { env, stdio: 'inherit', shell: process.platform === 'win32' });
  // This process must outlive a Ctrl+C, to put the files back.
  let isInterrupted = false;
  const passOn = (signal: NodeJS.Signals): void => {
    isInterrupted = true;
    child.kill(signal);
  };
  for (const signal of SIGNALS) process.on(signal, passOn);
  const code = await exitOf(child);
  return isInterrupted ? code || 1 : code;
}
