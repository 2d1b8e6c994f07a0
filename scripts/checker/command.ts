import { parseArgs } from 'node:util';
import { toolingPath } from '../lib/own.ts';
import { UserError } from '../lib/user-error.ts';
import { checkApp, type Outcome } from '../lint/check-app.ts';
import { describeProblem, pageOf } from '../lint/problems.ts';
import type { Major } from '../lint/versions.ts';
import { electronOf } from './electron.ts';
import { findSubject } from './subject.ts';

const USAGE =
  'Usage: electron-esm-check <project folder | app.asar | unpacked app> [--json] [--ignore RULE[:FILE]]… [--electron VERSION]';
const MAX_LISTED = 15;

const pageHere = (rule: string): string => toolingPath('../') + pageOf(rule);
const count = (number: number, noun: string): string =>
  `${number} ${noun}${number === 1 ? '' : 's'}`;

function main(): number {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      json: { type: 'boolean' },
      ignore: { type: 'string', multiple: true },
      electron: { type: 'string' },
      help: { type: 'boolean' },
    },
  });
  if (values.help) return (console.log(USAGE), 0);
  const [path] = positionals;
  if (!path || positionals.length > 1 || !/^\d/.test(values.electron ?? '0'))
    throw new UserError(USAGE);

  const subject = { ...findSubject(path), ...(values.electron && electronOf(values.electron)) };
  const outcome = checkApp(subject, values.ignore);
  const { problems } = outcome;
  if (values.json) {
    const findings = problems.map(({ rule, severity, file, line, message, fix }) => ({
      rule,
      severity,
      file,
      line,
      message,
      fix: `${fix} See ${pageOf(rule)}`,
    }));
    console.log(JSON.stringify(findings, null, 2));
  } else
    for (const problem of problems)
      console.log(`${problem.severity}: ${describeProblem(problem, pageHere(problem.rule))}\n`);
  (values.json ? console.error : console.log)(summarize(outcome, subject.major));
  return problems.some(({ severity }) => severity === 'error') ? 1 : 0;
}

function summarize({ problems, files, unfollowed, silenced }: Outcome, major: Major): string {
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const places = [...files].map(([place, read]) => `${count(read.size, 'file')} (${place})`);
  const left = [...new Set(unfollowed.map(({ file, line, what }) => `  ${file}:${line}: ${what}`))];
  return [
    `Checked ${places.join(', ')}, for ${major ? `Electron ${major}` : 'an unknown Electron; name it with --electron'}.`,
    left.length > 0
      ? `Could not follow ${count(left.length, 'load')}:`
      : 'Followed every load in the app’s own files.',
    ...left.slice(0, MAX_LISTED),
    ...(left.length > MAX_LISTED ? [`  and ${left.length - MAX_LISTED} more`] : []),
    `${count(errors, 'error')}, ${count(problems.length - errors, 'warning')}${silenced > 0 ? `, ${silenced} silenced` : ''}.`,
  ].join('\n');
}

try {
  process.exitCode = main();
} catch (error) {
  const isForUser = error instanceof Error && 'code' in error;
  console.error(isForUser ? error.message : error);
  process.exitCode = 2;
}
