import { parseArgs } from 'node:util';
import { buildApp } from './build/production.ts';
import { projectPath } from './lib/paths.ts';

const { values } = parseArgs({ options: { mode: { type: 'string' } } });
const files = [...(await buildApp(values.mode))].map(([path, { length }]) => ({
  path: projectPath(path),
  length,
}));
const print = (length: number, name: string): void =>
  console.log(`${(length / 1000).toFixed(1).padStart(7)} kB  ${name}`);

// Main has a file for each of its modules, so only its entries are listed.
const isListed = ({ path }: { path: string }): boolean =>
  /^out\/(preload\/|renderer\/|main\/(boot|index)\.js|THIRD-PARTY)/.test(path);
for (const { path, length } of files.filter(isListed)) print(length, path);
const rest = files.filter((file) => !isListed(file));
print(
  rest.reduce((sum, { length }) => sum + length, 0),
  `${rest.length} more files of main`,
);
