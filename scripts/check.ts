import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { FEATURES_FOLDER } from './add/edits/manifest.ts';
import { type FeatureCopy, inCopyWithFeatures } from './check/features.ts';
import { floorProjects } from './check/floor.ts';
import { projectUnderNode } from './check/under-node.ts';
import { checkTypesInWeb } from './check/web.ts';
import { tsconfigWithAllAliases } from './lib/aliases.ts';
import { binOf, run } from './lib/processes.ts';
import { filesIn, readManifest } from './lib/project.ts';
import { messageOf } from './lib/user-error.ts';
import { WEB_HANDLERS_FILE } from './lib/web.ts';

const { values } = parseArgs({
  options: { oldest: { type: 'boolean' }, features: { type: 'boolean' } },
});
const tsc = binOf('typescript', 'tsc');
const lint = [binOf('oxlint'), '--type-aware', '--deny-warnings'];

process.env.JITI_FS_CACHE = 'false'; // Or knip would write into node_modules.

check('Types', [tsc, '--build', '.', ...projectUnderNode()]);
checkComponents('.vue', 'vue-tsc', ['--project', 'renderer']);
checkComponents('.svelte', 'svelte-check', ['--workspace', 'renderer']);
checkWeb('Types in web/');
if (values.oldest) check('Types on Electron 28', [tsc, '--build', ...(await floorProjects())]);
check(
  'Lint',
  [...lint, ...withoutFeatures()],
  'These rules are yours to change, in .oxlintrc.json.\n',
);
if (values.features) await inCopyWithFeatures(checkFeatures);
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

/** A project made `--with-scripts` has the features' source, which may import what that project lacks. */
function withoutFeatures(): string[] {
  const hasSource = FEATURES_FOLDER === resolve('features');
  return hasSource && !values.features ? ['--ignore-pattern=/features/'] : [];
}

/** Paths in its messages are those below features/<name>/. */
async function checkFeatures({ projects, files }: FeatureCopy): Promise<void> {
  check('Types of the features', [tsc, '--build', ...projects]);
  checkWeb('Types of the feature web');
  if (values.oldest)
    check('Types of the features on Electron 28', [tsc, '--build', ...(await floorProjects())]);
  if (files.length > 0) check('Lint of the features', [...lint, ...files]);
}

/** A project that was made for that framework has its checker. */
function checkComponents(extension: string, checker: string, args: string[]): void {
  if (!filesIn('renderer').some((file) => file.endsWith(extension))) return;
  const name = `Types in ${extension} files`;
  if (readManifest().devDependencies?.[checker]) check(name, [binOf(checker), ...args]);
  else console.log(`skip  ${name}: ${checker} is not installed. See docs/vite.md#types`);
}

function checkWeb(name: string): void {
  if (existsSync('web/tsconfig.json') && existsSync(WEB_HANDLERS_FILE))
    report(name, () => checkTypesInWeb(tsc));
}

function check(name: string, args: string[], advice = ''): void {
  report(name, () => run(process.execPath, args), advice);
}

function report(name: string, work: () => unknown, advice = ''): void {
  try {
    work();
    console.log(`ok    ${name}`);
  } catch (error) {
    console.log(`FAIL  ${name}\n${messageOf(error).replace(/.*\n/, '')}\n${advice}`);
    process.exitCode = 1;
  }
}
