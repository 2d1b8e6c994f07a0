// `npm test` runs everything; `npm test -- unit e2e` the files with one of those words in their path.
import { spawn } from 'node:child_process';
import { buildApp } from './build/production.ts';
import { prepareRuntime } from './electron/runtime.ts';
import { follow } from './lib/processes.ts';
import { filesIn } from './lib/project.ts';
import { UserError } from './lib/user-error.ts';

const args = process.argv.slice(2);
const flags = args.filter((argument) => argument.startsWith('--'));
const words = args.filter((argument) => !flags.includes(argument));
const files = filesIn('test').filter(
  (file) =>
    file.endsWith('.test.ts') && (words.length === 0 || words.some((word) => file.includes(word))),
);
if (files.length === 0) throw new UserError(`No test file has ${words.join(' or ')} in its path.`);

await buildApp();
const { executable, switches, version, env } = await prepareRuntime();
const TEST_ELECTRON = JSON.stringify({ executable, switches, version });
const runner = ['--import', 'tsx', '--test', '--test-concurrency=2', '--test-reporter=spec'];
await follow(
  spawn(process.execPath, [...runner, ...flags, ...files], {
    env: { ...env, TEST_ELECTRON },
    stdio: 'inherit',
  }),
);
