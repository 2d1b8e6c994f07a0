import { measureFacts } from '../../shared/loaders.ts';
import type { Handlers } from '../ipc/channels.ts';
import type { Shell } from '../shell.ts';
import { timeline } from '../startup/timeline.ts';

export function createLoaderHandlers({ database, windows }: Shell): Handlers['loaders'] {
  const { electron, node, v8 } = process.versions;
  return {
    report: async () => ({
      main: await measureFacts({ Electron: electron, Node: node, V8: v8 }, import.meta),
      worker: await database.run('workerFacts'),
      timeline,
    }),
    open: () => windows.show('loaders'),
  };
}
