import { createPathsMatcher, getTsconfig } from 'get-tsconfig';
import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { floorProjects } from '../create/floor.ts'; // template
import { messageOf } from '../shared/errors.ts';
import { binOf, run } from './lib/processes.ts';
import { SOURCE_FOLDERS } from './lib/project.ts';

const tsc = binOf('typescript', 'tsc');
mkdirSync('.cache', { recursive: true });
process.env.JITI_FS_CACHE = 'false'; // Or knip would write into node_modules.

check('Types', [tsc, '--build']);
check('Types on Electron 28', [tsc, '--build', ...(await floorProjects())]); // template
check('Lint', [binOf('oxlint'), '--type-aware', '--deny-warnings']);
check('Unused files, exports and dependencies (see knip.jsonc)', [
  binOf('knip'),
  '--tsConfig',
  withAllAliases(),
]);
check('Format (`npm run format` mends it)', [
  binOf('prettier'),
  '--check',
  '--log-level',
  'warn',
  '.',
]);

function check(name: string, args: string[]): void {
  try {
    run(process.execPath, args);
    console.log(`ok    ${name}`);
  } catch (error) {
    console.log(`FAIL  ${name}\n${messageOf(error).replace(/.*\n/, '')}\n`);
    process.exitCode = 1;
  }
}

/** Knip reads one tsconfig, and each folder may have aliases of its own. */
function withAllAliases(): string {
  const paths: Record<string, string[]> = {};
  for (const folder of SOURCE_FOLDERS) {
    const tsconfig = getTsconfig(resolve(folder, 'file'));
    const matcher = tsconfig && createPathsMatcher(tsconfig);
    for (const alias of Object.keys(tsconfig?.config.compilerOptions?.paths ?? {}))
      paths[alias] = [...(paths[alias] ?? []), ...(matcher?.(alias) ?? [])];
  }
  const file = '.cache/tsconfig.aliases.json';
  writeFileSync(file, JSON.stringify({ compilerOptions: { paths }, files: [] }));
  return file;
}
