// How Vitest is started, in a project that has the feature component-tests.
import { resolve } from 'node:path';
import { binOf } from '../lib/processes.ts';
import { readManifest } from '../lib/project.ts';

/** Node's arguments. Of the flags, Vitest gets those that mean something to it. */
export function vitestCommand(files: string[], flags: string[]): string[] {
  const packages = Object.keys(readManifest().devDependencies ?? {});
  const canMeasure = packages.some((name) => name.startsWith('@vitest/coverage-'));
  const wantsCoverage = flags.some((flag) => flag.endsWith('-coverage'));
  if (wantsCoverage && !canMeasure)
    console.error('Vitest measures coverage only once @vitest/coverage-v8 is installed.');
  const namePatterns = flags
    .filter((flag) => flag.startsWith('--test-name-pattern='))
    .map((flag) => flag.replace('test-name-pattern', 'testNamePattern'));
  return [
    binOf('vitest'),
    flags.includes('--watch') ? 'watch' : 'run',
    ...files.map((file) => resolve(file)),
    ...namePatterns.slice(0, 1),
    ...(wantsCoverage && canMeasure ? ['--coverage'] : []),
  ];
}
