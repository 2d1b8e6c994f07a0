// The places where code can run, and what each can import.
import { isBuiltin } from 'node:module';
import type { Target } from '../../build/targets.ts';
import { PROCESS_FOLDERS } from '../../lib/project.ts';
import { isElectron } from '../loads/imports.ts';
import { has, lacksName, type Major } from './features.ts';

export type Place =
  'main' | 'worker' | 'utility' | 'child' | 'preload' | 'sandboxed preload' | 'renderer' | 'shared';
export type Finding = [rule: string, problem: string, fix: string];

const ONLY_IN_PRELOAD = ['contextBridge', 'ipcRenderer', 'webFrame', 'webUtils'];
const IN_SANDBOX = [...ONLY_IN_PRELOAD, 'crashReporter', 'nativeImage', 'sharedTexture'];
const ELECTRON_EXPORTS: Partial<Record<Place, string[]>> = {
  'sandboxed preload': IN_SANDBOX,
  preload: [...IN_SANDBOX, 'shell', 'clipboard'],
  utility: ['net', 'systemPreferences', 'localAIHandler', 'LanguageModelUtility'],
};
const BUILT_INS_IN_SANDBOX = /^(node:)?(events|timers|url)$/;

export function placeOf(entry: string, { folder, isSandboxed }: Target): Place {
  if (folder === 'main')
    return (/\.(worker|utility)\.ts$/.exec(entry)?.[1] as Place | undefined) ?? 'main';
  return isSandboxed ? 'sandboxed preload' : folder;
}

/** The Node that runs these checks may be older than Electron's, and know fewer. */
export const isNodeModule = (specifier: string): boolean =>
  isBuiltin(specifier) || specifier.startsWith('node:') || specifier === 'original-fs';

/** For a specifier that is left for the loader to resolve. */
export function checkModule(specifier: string, place: Place, major?: Major): Finding | undefined {
  const isNode = isNodeModule(specifier);
  if ((place === 'renderer' || place === 'shared') && (isNode || isElectron(specifier))) {
    const why = place === 'shared' ? 'Code in shared/ must run in pages too, which' : 'A page';
    const fix = 'Do this work in main, and call it through the contract.';
    return ['renderer-no-node', `${why} cannot import "${specifier}".`, fix];
  }
  if (place === 'worker' && isElectron(specifier)) {
    return [
      'worker-no-electron',
      `A worker thread has no "${specifier}".`,
      'Pass what it needs in workerData or in a message.',
    ];
  }
  if (place === 'child' && isElectron(specifier)) {
    return [
      'worker-no-electron',
      `A child process runs as plain Node, and has no "${specifier}".`,
      'Pass what it needs in its arguments or in a message.',
    ];
  }
  const hasStandIn =
    BUILT_INS_IN_SANDBOX.test(specifier) && !has(major, 'only electron in the sandbox');
  if (place === 'sandboxed preload' && !isElectron(specifier) && !hasStandIn) {
    const fix = isNode
      ? 'Do this work in main and ask for it over IPC, or turn the sandbox off.'
      : 'Bundle the preload into one file that requires only "electron".';
    return ['sandbox-require', `A sandboxed preload cannot load "${specifier}".`, fix];
  }
  if (isNode && lacksName(major, specifier))
    return [
      'missing-dependency',
      `Electron ${major} has no "${specifier}".`,
      'Use a newer Electron.',
    ];
  return undefined;
}

export function checkElectronExport(
  name: string,
  place: Place,
  major?: Major,
): Finding | undefined {
  if (lacksName(major, name))
    return [
      'electron-exports',
      `Electron ${major} has no export "${name}".`,
      'Use a newer Electron.',
    ];
  const hasMoved = name === 'clipboard' && has(major, 'clipboard only in main');
  const exists =
    place === 'main'
      ? !ONLY_IN_PRELOAD.includes(name)
      : !hasMoved && (ELECTRON_EXPORTS[place]?.includes(name) ?? true);
  if (exists) return undefined;
  const home = ONLY_IN_PRELOAD.includes(name) ? 'a preload' : 'main';
  return [
    'electron-exports',
    `In ${place} code, "electron" has no export "${name}".`,
    `Use it in ${home}, and send a message there.`,
  ];
}

export function checkBoundary(from: string, to: string): Finding | undefined {
  const [source, destination = ''] = [from, to].map((path) => path.split('/')[0]);
  if (source === destination || !PROCESS_FOLDERS.includes(destination) || source === 'scripts')
    return undefined;
  return [
    'process-boundary',
    `${source}/ imports ${to}, which belongs to another process.`,
    'Move what both need to shared/, or go through the contract.',
  ];
}
