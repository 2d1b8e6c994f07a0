import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { messageOf } from '../shared/errors.ts';
import { cachedPackages } from './lib/cache.ts';
import { binOf, run } from './lib/processes.ts';

const tsc = binOf('typescript', 'tsc');

check('Types', [tsc, '--build']);
check('Types on Electron 28', [tsc, '--build', ...(await floorProjects())]);
check('Lint', [binOf('oxlint'), '--type-aware', '--deny-warnings']);
check('Unused files, exports and dependencies', [binOf('knip')]);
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

/** Main and preload again, with the typings of the oldest supported Electron and of its Node. */
async function floorProjects(): Promise<string[]> {
  // Not a devDependency: that version's install script would download a binary.
  const modules = join(
    await cachedPackages(['electron@28.3.3', '@types/node@18.19.130']),
    'node_modules',
  );
  const typings = [join(modules, 'electron/electron.d.ts')];
  const floor = {
    typeRoots: [join(modules, '@types')],
    paths: { electron: typings, 'electron/*': typings },
  };
  mkdirSync('.cache', { recursive: true });
  return ['main', 'preload'].map((folder) => {
    const project = `.cache/tsconfig.floor-${folder}.json`;
    writeFileSync(
      project,
      JSON.stringify({
        extends: resolve(folder, 'tsconfig.json'),
        compilerOptions: { ...floor, tsBuildInfoFile: `floor-${folder}.tsbuildinfo` },
      }),
    );
    return project;
  });
}
