// The database, and Drizzle on it.
import { existsSync } from 'node:fs';
import { WEB_HANDLERS_FILE } from '../../lib/web.ts';
import { addImport } from '../edits/imports.ts';
import { addSpread } from '../edits/lists.ts';
import { QUERIES, SERVICES } from '../edits/places.ts';
import type { Feature } from './feature.ts';
import { addScript } from '../edits/manifest.ts';
import { SQLITE_ON_WEB } from './web.ts';
import { addCalledEntry } from './wiring.ts';

/** Most of its files are the template's own, which create/database-feature.js puts into its folder. */
export function database(added: string[]): Feature {
  const ofWeb =
    existsSync(WEB_HANDLERS_FILE) || added.includes('web') ? SQLITE_ON_WEB : { edits: [] };
  return {
    ...ofWeb,
    isBuiltIn: existsSync('main/database/database.worker.ts'),
    dependencies: ['node-sqlite3-wasm'],
    edits: [
      addImport(SERVICES.file, { name: 'dataPaths', from: 'main/startup/paths.ts' }),
      ...addCalledEntry(SERVICES, 'database', {
        call: 'startDatabase(dataPaths().database)',
        from: 'main/database/start.ts',
      }),
      addScript('roll-back', 'node scripts/run.js roll-back'),
      ...ofWeb.edits,
    ],
  };
}

export const drizzle = (): Feature => ({
  needs: ['database'],
  devDependencies: ['drizzle-kit', 'drizzle-orm'],
  edits: [
    addImport(QUERIES.file, { name: 'drizzleQueries', from: 'main/drizzle/queries.ts' }),
    addSpread(QUERIES, 'drizzleQueries', ['listTables']),
    addScript('db:generate', 'node scripts/run.js db-generate'),
  ],
});
