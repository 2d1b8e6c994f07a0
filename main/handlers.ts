import { app } from 'electron';
import type { Handlers } from './ipc/channels.ts';
import { createLoaderHandlers } from './loaders/handlers.ts'; // sample
import type { Shell } from './shell.ts';
import { createTaskHandlers } from './tasks/handlers.ts'; // sample

/** One handler for each method in shared/contract.ts. Sender and input have been checked. */
export function createHandlers(shell: Shell): Handlers {
  return {
    app: {
      info: async () => ({
        name: app.name,
        version: app.getVersion(),
        schemaVersion: await shell.database.run('schemaVersion'), // database
      }),
    },
    tasks: createTaskHandlers(shell), // sample
    loaders: createLoaderHandlers(shell), // sample
  };
}
