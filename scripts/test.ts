// `npm test` runs every test; `npm test -- unit e2e` those with one of these words in their path.
// A *.proof.ts is slow or needs the registry, and runs only if a word has "proof" in it.
import { type ChildProcess, spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { buildApp } from './build/production.ts';
import { prepareRuntime } from './electron/runtime.ts';
import { ensureDesktopTools } from './electron/system.ts';
import { exitOf, onInterrupt } from './lib/processes.ts';
import { UserError } from './lib/user-error.ts';
import { findTests, isProof, needsElectron } from './test/files.ts';
import { asArgument, loaderEnv, loaderFlags, toNodeFlags } from './test/node.ts';
import { vitestCommand } from './test/vitest.ts';

const args = process.argv.slice(2);
const flags = args.filter((argument) => argument.startsWith('--'));
const words = args.filter((argument) => !flags.includes(argument));
const isWatching = flags.includes('--watch');

const { tests, forVitest, notices } = findTests(words);
for (const notice of notices) console.error(`Not run: ${notice}`);
if (tests.length + forVitest.length === 0)
  throw new UserError(`No test file has ${words.join(' or ') || '".test."'} in its path.`);
const files = chooseFiles();

const children = new Set<ChildProcess>();
let isInterrupted = false;
onInterrupt(() => {
  isInterrupted = true;
  for (const child of children) child.kill();
});

// Vitest goes first, as it is quick. In watch mode neither ends.
const ofVitest = forVitest.length > 0 ? runNode(vitestCommand(forVitest, flags), process.env) : 0;
if (!isWatching) await ofVitest;
const ofNode = files.length > 0 && !isInterrupted ? await runNodeTests() : 0;
if (files.length > 0 && (await ofVitest) !== 0 && !isInterrupted)
  console.error('\nVitest has failed. Its report is above that of node:test.');
process.exitCode = ofNode || (await ofVitest);

function runNode(command: string[], env: NodeJS.ProcessEnv): Promise<number> {
  const child = spawn(process.execPath, command, { env, stdio: 'inherit' });
  children.add(child);
  return exitOf(child);
}

async function runNodeTests(): Promise<number> {
  const env = files.some(needsElectron) ? await prepareElectron() : process.env;
  if (isInterrupted) return 1;
  const runner = ['--test', '--test-concurrency=2', '--test-reporter=spec', ...timeLimit()];
  const command = [...loaderFlags(), ...runner, ...toNodeFlags(flags), ...files.map(asArgument)];
  return runNode(command, { ...env, ...loaderEnv() });
}

/** Electron runs the build, which Node neither watches nor measures. */
function chooseFiles(): string[] {
  const flag = flags.find((one) => /^--(watch|(experimental-test-)?coverage)$/.test(one));
  const leftOut = flag ? tests.filter(needsElectron) : [];
  if (leftOut.length === 0) return tests;
  const notice = `Not run with ${flag}, as they need Electron or the build: ${leftOut.join(', ')}.`;
  if (leftOut.length === tests.length + forVitest.length)
    throw new UserError(`${notice}\nThat leaves no test.`);
  console.error(notice);
  return tests.filter((file) => !leftOut.includes(file));
}

async function prepareElectron(): Promise<NodeJS.ProcessEnv> {
  const { executable, switches, version, env } = await prepareRuntime();
  if (existsSync('test/helpers/desktop.ts')) ensureDesktopTools();
  await buildApp();
  return { ...env, TEST_ELECTRON: JSON.stringify({ executable, switches, version }) };
}

/** For each file. It is there so that nothing can wait for ever, and says nothing about speed. */
function timeLimit(): string[] {
  if (process.env.KILLS || isWatching) return [];
  return [`--test-timeout=${(files.some(isProof) ? 15 : 5) * 60_000}`];
}
