import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { toolingPath } from '../lib/own.ts';
import { run } from '../lib/processes.ts';
import { packageFolder } from '../lib/project.ts';
import { type Figure, figure, timeOf } from './measure.ts';
import { scratch } from './scratch.ts';

export function benchChecker(): Figure[] {
  const minified = readFileSync(join(packageFolder('axe-core'), 'axe.min.js'), 'utf8');
  const bundleOf = (bytes: number): number[] =>
    timeApp({
      'main.js': `require('electron');${`(function () {${minified}\n})();`.repeat(Math.ceil(bytes / minified.length))}`,
    });
  const semver = packageFolder('semver', packageFolder('electron-updater'));
  const body = readFileSync(join(semver, 'ranges/min-version.js'), 'utf8').replace(
    /require\(.*?\)/g,
    '{}',
  );
  const filesOf = (count: number): number[] => {
    const requires = (index: number): string =>
      [1, 2]
        .map((next) => 2 * index + next)
        .filter((child) => child < count)
        .map((child) => `require('./f${child}');`)
        .join('');
    const files = Array.from(
      { length: count },
      (_, index) => [`f${index}.js`, requires(index) + body] as const,
    );
    return timeApp({ 'main.js': "require('./f0');", ...Object.fromEntries(files) });
  };
  const [bundle, files] = [bundleOf(1e7), filesOf(5000)];
  return [
    figure('check of a 10 MB bundle, ms', bundle, [5000], 1),
    figure('the same, against 2.5 MB', bundle, bundleOf(2.5e6), 4),
    figure('check of 5,000 files, ms', files, [10_000], 1),
    figure('the same, against 1,250 files', files, filesOf(1250), 4),
  ];
}

let apps = 0;

function timeApp(files: Record<string, string>): number[] {
  const folder = join(scratch, `checked-${apps++}`);
  mkdirSync(folder);
  for (const [name, text] of Object.entries({ 'package.json': '{ "main": "main.js" }', ...files }))
    writeFileSync(join(folder, name), text);
  return [1, 2, 3].map(() =>
    timeOf(() => run(process.execPath, [toolingPath('checker/bin.js'), folder])),
  );
}
