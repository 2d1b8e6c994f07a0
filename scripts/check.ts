import { parseArgs } from 'node:util';
import { floorProjects } from './check/floor.ts';
import { ownScriptsProject } from './check/own-scripts.ts';
import { tsconfigWithAllAliases } from './lib/aliases.ts';
import { binOf, run } from './lib/processes.ts';
import { messageOf } from './lib/user-error.ts';

const { values } = parseArgs({ options: { oldest: { type: 'boolean' } } });
const tsc = binOf('typescript', 'tsc');

process.env.JITI_FS_CACHE = 'false'; // Or knip would write into node_modules.

check('Types', [tsc, '--build', '.', ...ownScriptsProject()]);
if (values.oldest) check('Types on Electron 28', [tsc, '--build', ...(await floorProjects())]);
check('Lint', [binOf('oxlint'), '--type-aware', '--deny-warnings']);
check('Unused files, exports and dependencies (see knip.jsonc)', [
  binOf('knip'),
  '--no-config-hints',
  '--tsConfig',
  tsconfigWithAllAliases(),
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
