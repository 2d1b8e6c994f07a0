// The web edition. What it writes depends on the project's database, and on its sample.
import { existsSync, readFileSync } from 'node:fs';
import { isFile } from '../../lib/paths.ts';
import { readManifest } from '../../lib/project.ts';
import { SHELL_FILES } from '../../lib/shell.ts';
import { BUFFER_PACKAGE, DATABASE_QUERIES, SQLITE_PACKAGE } from '../../lib/web.ts';
import type { Edit } from '../edits/edit.ts';
import { addItem, below } from '../edits/lists.ts';
import { jsonFile, KNIP, WEB_HANDLERS } from '../edits/places.ts';
import type { Feature } from './feature.ts';
import { addCalledEntry } from './wiring.ts';

const SAMPLE_FILES = [
  'web/main/tasks/csv/choose.ts',
  'web/main/tasks/disk-space.ts',
  'web/main/tasks/new-id.ts',
  'web/tasks/csv.ts',
  'web/tasks/handlers.ts',
  'web/tasks/transfer.ts',
];
const LOADERS_FILE = 'web/main/loaders/worker-facts.ts';

const WITHOUT_SCHEMA_VERSION = {
  "        schemaVersion: await shell.database.run('schemaVersion'),\n": '',
  'async () => ({': '() => ({',
  'WebHandlers {\n': 'WebHandlers {\n  void shell;\n',
};

/** What a project needs once it has both the web edition and a database. */
export const SQLITE_ON_WEB: Pick<Feature, 'devDependencies' | 'edits'> = {
  devDependencies: [SQLITE_PACKAGE, BUFFER_PACKAGE],
  edits: [addItem(below(KNIP, 'ignoreDependencies'), `"${SQLITE_PACKAGE}|^${BUFFER_PACKAGE}$"`)],
};

/** `added` are the features that this command has planned so far. */
export function web(added: string[]): Feature {
  const hasSample = existsSync('main/tasks/csv/choose.ts');
  const hasLoaders = existsSync('main/loaders/worker-facts.ts');
  const ofSqlite =
    existsSync(DATABASE_QUERIES) || added.includes('database') ? SQLITE_ON_WEB : { edits: [] };
  const { contract } = SHELL_FILES;
  const tellsSchemaVersion =
    isFile(contract) && readFileSync(contract, 'utf8').includes('schemaVersion');
  const ofSample = (): Edit[] =>
    addCalledEntry(WEB_HANDLERS, 'tasks', {
      call: 'createWebTaskHandlers(shell)',
      from: 'web/tasks/handlers.ts',
    });
  return {
    ...ofSqlite,
    leaveOut: [...(hasSample ? [] : SAMPLE_FILES), ...(hasLoaders ? [] : [LOADERS_FILE])],
    replace: {
      '"my-app"': JSON.stringify(readManifest().name),
      ...(!tellsSchemaVersion && WITHOUT_SCHEMA_VERSION),
    },
    edits: [
      addItem(below(KNIP, 'entry'), '"web/{handlers,main/**/*}.ts"'),
      ...ofSqlite.edits,
      ...(hasSample ? ofSample() : []),
      ...(hasLoaders
        ? [addItem(below(jsonFile('web/site.json'), 'desktopOnlyPages'), '"loaders"')]
        : []),
    ],
  };
}
