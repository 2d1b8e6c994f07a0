import electron, { contextBridge, ipcRenderer } from 'electron';
import type { Contract } from '../../shared/ipc/define.ts';
import { mirror } from '../../shared/ipc/members.ts';
import { startStream } from './stream.ts';

/** Gives the page `window.api`: the contract's methods and events, and nothing of Electron's. */
export function exposeBridge(contract: Contract): void {
  const api = mirror(contract, ({ kind, channel }) => {
    if (kind === 'method') return (input: unknown) => ipcRenderer.invoke(channel, input);
    if (kind === 'stream') return startStream.bind(undefined, channel);
    return subscribe.bind(undefined, channel);
  });
  // Assigning to `window` would stay on this side of the isolation (rule context-bridge).
  contextBridge.exposeInMainWorld('api', api);
  contextBridge.exposeInMainWorld('pathOf', pathOf);
}

/** Electron 29 brought `webUtils`, and 32 took away `File.path`. */
function pathOf(file: File): string {
  const { webUtils } = electron as { webUtils?: { getPathForFile: (file: File) => string } };
  const path = webUtils?.getPathForFile(file) ?? (file as File & { path: string }).path;
  if (path) ipcRenderer.send('path-of', path); // So main can tell it from a path that a page makes up.
  return path;
}

function subscribe(channel: string, listener: (payload: unknown) => void): () => void {
  // The event object leads to ipcRenderer, so the page never gets it.
  const forward = (_event: unknown, payload: unknown): void => listener(payload);
  ipcRenderer.on(channel, forward);
  return () => void ipcRenderer.removeListener(channel, forward);
}
