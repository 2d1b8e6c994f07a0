import * as v from 'valibot';
import { method } from './ipc/define.ts';

/** What a module finds out about the place it runs in. */
export interface Facts {
  loader: string;
  moduleUrl: string;
  hasRequire: boolean;
  hasProcess: boolean;
  importsNode: boolean;
  /** Flags and versions that only this process has. */
  details: Record<string, string | boolean>;
}

export interface MainReport {
  main: Facts;
  worker: Facts;
  /** Milliseconds since the process started. */
  timeline: { name: string; start: number; end: number }[];
}

export const loaders = {
  report: method(v.undefined()).returns<MainReport>(),
  open: method(v.undefined()).returns<void>(),
};

/** Measures whichever process calls it. `meta` is the caller's `import.meta`. */
export async function measureFacts(details: Facts['details'], meta = import.meta): Promise<Facts> {
  // In a variable, so that the process's loader answers and not the bundler.
  const builtIn = ['node', 'os'].join(':');
  const importsNode = await import(builtIn).then(
    () => true,
    () => false,
  );
  const { url } = meta as { url?: string };
  const moduleLoader = url?.startsWith('file:') ? "Node's ESM loader" : "Chromium's module loader";
  return {
    loader: url ? moduleLoader : "Electron's sandbox wrapper",
    moduleUrl: url ?? 'none: not a module',
    hasRequire: 'require' in globalThis,
    hasProcess: 'process' in globalThis,
    importsNode,
    details,
  };
}
