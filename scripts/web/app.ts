// All that the web edition needs of an app, and what it gives the app's shell in place of Node.
import { SHELL_FILES, MIGRATE } from '../lib/shell.ts';
import { DATABASE_QUERIES, WEB_HANDLERS_FILE } from '../lib/web.ts';

export const CONNECTION = 'main/database/connection.ts';

/** Exports, by the file that has them. */
export type Exports = Record<string, string[]>;

/** browser/page/app.ts has their types. */
export const APP_FOR_PAGES: Exports = {
  [WEB_HANDLERS_FILE]: ['createHandlers'],
  [SHELL_FILES.contract]: ['contract'],
  'main/settings-schema.ts': ['settingsSchema'],
  'shared/errors.ts': ['AppError', 'failed', 'unwrap'],
  'shared/ipc/members.ts': ['mirror'],
  'shared/ipc/validate.ts': ['validate'],
};

/** browser/database/app.ts has their types. */
export const APP_FOR_DATABASE: Exports = {
  [DATABASE_QUERIES]: ['queries'],
  [CONNECTION]: ['enqueueCall', 'ownsTransaction', 'topLevel'],
  [MIGRATE]: ['migrate'],
  'main/database/migrations.ts': ['migrations'],
  'main/database/checked-connection.ts': ['CheckedConnection'],
  'shared/errors.ts': ['AppError', 'failed'],
};

export const APP_FOR_POLICY: Exports = {
  [SHELL_FILES.policy]: ['policy'],
  'main/security/allowed.ts': ['contentPolicyOf'],
};

/** In the database worker: a file in browser/database/, by the importer and the specifier that it answers. */
export const STAND_INS: Record<string, Record<string, string>> = {
  '*': { 'node-sqlite3-wasm': 'driver.ts' },
  [CONNECTION]: {
    'node:async_hooks': 'async-context.ts',
    'node:timers/promises': 'async-context.ts',
  },
  [MIGRATE]: { 'node:fs': 'backup.ts', './backups.ts': 'backup.ts' },
};

export const reexport = (exports: Exports): string =>
  Object.entries(exports)
    .map(([file, names]) => `export { ${names.join()} } from './${file}';\n`)
    .join('');
