import type { Handlers } from '../main/ipc/channels.ts';
import type { Shell } from '../main/shell.ts';
import { productName, version } from '../package.json';

type WebHandlers = { [Feature in keyof Handlers]?: Partial<Handlers[Feature]> };

/**
 * What `window.api` does in a browser. Take main's handlers where they import no Electron or Node.
 * A method with no handler answers `desktop-only`. See docs/web.md.
 */
export function createHandlers(shell: Shell): WebHandlers {
  return {
    app: {
      info: async () => ({
        name: productName,
        version,
        schemaVersion: await shell.database.run('schemaVersion'),
      }),
    },
  };
}
