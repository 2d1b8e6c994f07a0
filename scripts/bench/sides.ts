// The same project under our tooling and under electron-vite.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Runtime } from '../electron/runtime.ts';
import { type Running, start } from './measure.ts';
import { copyWithProbes, replaceIn } from './scratch.ts';

export const PEER = ['electron-vite@6', 'vite@8'];
/** Between two saves, for both tools. Nobody saves again before they have looked at the result. */
export const QUIET_MS = 1500;

const PAGES = ['home', 'loaders', 'problem'];
const PEER_CONFIG = `
const build = (input, output) => ({ rollupOptions: { input, output } });
export default {
  main: { build: build(['main/boot.ts', 'main/index.ts', 'main/database/database.worker.ts', 'main/tasks/csv/csv.utility.ts'], { chunkFileNames: '[name]-[hash].js' }) },
  preload: { build: build(['preload/index.ts', 'preload/loaders.ts'], {}) },
  renderer: { root: 'renderer', cacheDir: '../.vite', build: { outDir: 'out/renderer', ...build(Object.fromEntries(${JSON.stringify(PAGES)}.map((page) => [page, process.cwd() + '/renderer/' + page + '/index.html']))) } },
};`;

export interface Side {
  cwd: string;
  env: NodeJS.ProcessEnv;
  script: string;
  dev: string[];
  times: Record<string, number[]>;
}

/** The same sources, changed only where Vite needs it: script tags, and its dev server's address. */
export function copyForPeer(name: string): string {
  const project = copyWithProbes(name);
  writeFileSync(join(project, 'electron.vite.config.mjs'), PEER_CONFIG);
  for (const page of PAGES)
    replaceIn(
      project,
      `renderer/${page}/index.html`,
      /<link[^]*index\.js/,
      '<script type="module" src="./index.ts',
    );
  replaceIn(
    project,
    'main/security/urls.ts',
    /const ROOT = .*/,
    "const ROOT = process.env.ELECTRON_RENDERER_URL + '/';",
  );
  return project;
}

/** `installed` is the folder where the peer is. */
export function sidesWith(
  runtime: Runtime,
  installed: string,
): (cwd: string, isOurs: boolean) => Side {
  const peer = join(installed, 'node_modules/electron-vite/bin/electron-vite.js');
  const env = {
    ...runtime.env,
    GOGC: undefined, // run.js has set it for this command, and a user's shell has none.
    ELECTRON_EXEC_PATH: runtime.executable,
    ELECTRON_MAJOR_VER: runtime.version.split('.')[0],
  };
  return (cwd, isOurs) => ({
    cwd,
    env,
    script: isOurs ? 'scripts/run.js' : peer,
    dev: isOurs ? ['dev'] : ['dev', '--watch', '--', ...runtime.switches],
    times: {},
  });
}

export const startWatching = ({ cwd, env, script, dev }: Side): Running =>
  start(process.execPath, [script, ...dev, `--user-data-dir=${join(cwd, '.data')}`], { cwd, env });
