import { contextBridge, ipcRenderer } from 'electron';
import type { Contract } from '../../shared/ipc/define.ts';
import { mirror } from '../../shared/ipc/members.ts';

/** Gives the page `window.api`: the contract's methods and events, and nothing of Electron's. */
export function exposeBridge(contract: Contract): void {
  const api = mirror(contract, ({ kind, channel }) =>
    kind === 'method'
      ? (input: unknown) => ipcRenderer.invoke(channel, input)
      : (listener: (payload: unknown) => void) => subscribe(channel, listener),
  );
  // Assigning to `window` would stay on this side of the isolation (rule context-bridge).
  contextBridge.exposeInMainWorld('api', api);
}

function subscribe(channel: string, listener: (payload: unknown) => void): () => void {
  // The event object leads to ipcRenderer, so the page never gets it.
  const forward = (_event: unknown, payload: unknown): void => listener(payload);
  ipcRenderer.on(channel, forward);
  return () => void ipcRenderer.removeListener(channel, forward);
}
