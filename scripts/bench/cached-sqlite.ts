import { join } from 'node:path';
import { versionOf } from '../add/edits/manifest.ts';
import { cachedPackages } from '../lib/cache.ts';
import { SQLITE_PACKAGE } from '../lib/web.ts';

/** A node_modules folder with SQLite's package, for tests and benchmarks of a project that lacks it. */
export const cachedSqlite = async (): Promise<string> =>
  join(await cachedPackages([`${SQLITE_PACKAGE}@${versionOf(SQLITE_PACKAGE)}`]), 'node_modules');
