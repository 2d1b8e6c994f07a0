import type { Handlers } from '../ipc/channels.ts';
import { beforeExit } from '../quit.ts';
import type { Shell } from '../shell.ts';

export function createSidecarHandlers({ sidecar, emit }: Shell): Handlers['sidecar'] {
  const { onLine, onExit } = emit.sidecar;
  sidecar.events.on('line', onLine).on('exit', onExit);
  beforeExit(() => sidecar.events.off('line', onLine).off('exit', onExit));
  return { send: sidecar.send };
}
