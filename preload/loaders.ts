// The Loaders window's preload: the usual bridge, and what a preload finds out about itself.
import { contextBridge } from 'electron';
import { contract } from '../shared/contract.ts';
import { type Facts, measureFacts } from '../shared/loaders.ts';
import { exposeBridge } from './bridge/expose.ts';

async function measurePreload(): Promise<Facts> {
  const facts = await measureFacts({
    Sandboxed: process.sandboxed ?? false,
    'Context isolation': process.contextIsolated,
  });
  // The sandbox hands these two to the script as parameters, not as globals.
  const hasRequire = import.meta.env.SANDBOX ? typeof require === 'function' : facts.hasRequire;
  return { ...facts, hasRequire, hasProcess: typeof process === 'object' };
}

exposeBridge(contract);
contextBridge.exposeInMainWorld('measurePreload', measurePreload);
