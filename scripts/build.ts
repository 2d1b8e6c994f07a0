import { relative } from 'node:path';
import { parseArgs } from 'node:util';
import { buildApp } from './build/production.ts';

const { values } = parseArgs({ options: { mode: { type: 'string' } } });
const sizes = [...(await buildApp(values.mode))].map(
  ([path, { length }]) => `${(length / 1000).toFixed(1).padStart(7)} kB  ${relative('.', path)}`,
);
console.log(sizes.join('\n'));
