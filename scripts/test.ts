// `npm test` runs every *.test.ts; `npm test -- unit e2e` those with one of these words in their path.
// A *.proof.ts is slow or needs the registry, and runs only if a word has "proof" in it.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { buildApp } from './build/production.ts';
import { prepareRuntime } from './electron/runtime.ts';
import { ensureDesktopTools } from './electron/system.ts';
import { tsconfigWithAllAliases } from './lib/aliases.ts';
import { follow } from './lib/processes.ts';
import { filesIn } from './lib/project.ts';
import { UserError } from './lib/user-error.ts';

const args = process.argv.slice(2);
const flags = args.filter((argument) => argument.startsWith('--'));
const words = args.filter((argument) => !flags.includes(argument));
const matching = (suffix: string, wanted: string[]): string[] =>
  filesIn('test').filter(
    (file) => file.endsWith(suffix) && wanted.some((word) => file.includes(word)),
  );
const proofs = matching(
  '.proof.ts',
  words.filter((word) => word.includes('proof')),
);
const files = [...matching('.test.ts', words.length > 0 ? words : ['']), ...proofs];
if (files.length === 0) throw new UserError(`No test file has ${words.join(' or ')} in its path.`);

const { executable, switches, version, env } = await prepareRuntime();
if (existsSync('test/helpers/desktop.ts')) ensureDesktopTools();
await buildApp();
const TEST_ELECTRON = JSON.stringify({ executable, switches, version });
const runner = ['--import', 'tsx', '--test', '--test-concurrency=2', '--test-reporter=spec'];
// For each file. It is there so that nothing can wait for ever, and says nothing about speed.
const limit = process.env.KILLS ? [] : [`--test-timeout=${(proofs.length > 0 ? 15 : 5) * 60_000}`];
await follow(
  spawn(process.execPath, [...runner, ...limit, ...flags, ...files], {
    env: { ...env, TEST_ELECTRON, TSX_TSCONFIG_PATH: tsconfigWithAllAliases() },
    stdio: 'inherit',
  }),
);
