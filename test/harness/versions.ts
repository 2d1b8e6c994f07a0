// Runs the loader rules, strictly, and the shell's end-to-end tests on each fallback Electron.
// `npm run test:versions -- 33 41` runs only those.
import { execFile } from 'node:child_process';
import {
  type Fallback,
  fallbackOf,
  FALLBACKS,
  provisionFallback,
} from '../../scripts/electron/fallback.ts';
import { messageOf } from '../../scripts/lib/user-error.ts';
import { report, requireLinuxX64, type Result } from './result.ts';

const SHELL_TESTS = [
  'e2e/',
  'shell/app-api',
  'shell/code-cache',
  'build/prelink',
  'build/web-code',
  'electron/version-table',
];

requireLinuxX64();
const majors = process.argv.slice(2);
for (const fallback of majors.length > 0 ? majors.map(fallbackOf) : FALLBACKS)
  report(await testOn(fallback));

async function testOn(fallback: Fallback): Promise<Result[]> {
  const system = `Electron ${fallback.version}`;
  let folder: string;
  try {
    folder = await provisionFallback(fallback);
  } catch (error) {
    return [{ system, what: 'nothing was run', failure: messageOf(error) }];
  }
  const env = { ...process.env, ELECTRON_OVERRIDE_DIST_PATH: folder };
  // First, and by itself, since it may have to install what Electron needs of the system.
  const first = await runCommand(['rules', 'module-type'], env);
  if (first.failure) return [{ system, what: 'its start', failure: first.failure }];
  const [rules, tests] = await Promise.all([
    runCommand(['rules'], env),
    runCommand(['test', ...SHELL_TESTS], env),
  ]);
  const held = rules.output.match(/^holds /gm)?.length ?? 0;
  const counts = tests.output.match(/(?<=^ℹ )(pass|fail|skipped) \d+/gm)?.join(', ');
  return [
    { system, what: `the loader rules (${held} hold)`, failure: rules.failure },
    { system, what: `the shell's end-to-end tests (${counts})`, failure: tests.failure },
  ];
}

function runCommand(
  args: string[],
  env: NodeJS.ProcessEnv,
): Promise<{ output: string; failure?: string }> {
  return new Promise((resolve) => {
    const options = { env: { ...env, FORCE_COLOR: '0' }, maxBuffer: 2 ** 26 };
    execFile(process.execPath, ['scripts/run.js', ...args], options, (error, stdout, stderr) => {
      const output = stdout + stderr;
      resolve({ output, failure: error ? output || error.message : undefined });
    });
  });
}
