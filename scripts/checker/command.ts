import { parseArgs } from 'node:util';
import { describeProblem, pageOf, type Problem } from '../diagnostics/diagnostic.ts';
import { annotation } from '../diagnostics/github.ts';
import { toolingPath } from '../lib/own.ts';
import { UserError } from '../lib/user-error.ts';
import { checkApp, type Outcome, type Subject } from './engine/check-app.ts';
import { NOT_FOLLOWED } from './engine/settings.ts';
import { electronOf } from './packagers/electron-version.ts';
import { findSubject } from './subject.ts';
import { eachOnce, lineToAdd, summarize } from './summary.ts';

const USAGE = `Usage: electron-esm-check <project folder | app.asar | unpacked app> [--json] [--strict]
  [--entry FILE[:worker|utility|child]]… [--preload FILE[:sandboxed|unsandboxed]]…
  [--ignore RULE[:FILE]]… [--electron VERSION]`;

const pageHere = (rule: string): string => toolingPath('../') + pageOf(rule);

/** An app's own text must not start a line, where a CI would take it for a command. */
const onOneLine = (text: string): string =>
  text.replace(/\p{Cc}/gu, (mark) => JSON.stringify(mark).slice(1, -1));

function main(): number {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      json: { type: 'boolean' },
      strict: { type: 'boolean' },
      entry: { type: 'string', multiple: true },
      preload: { type: 'string', multiple: true },
      ignore: { type: 'string', multiple: true },
      electron: { type: 'string' },
      help: { type: 'boolean' },
    },
  });
  if (values.help) return (console.log(USAGE), 0);
  const [path] = positionals;
  if (!path || positionals.length > 1 || !/^\d/.test(values.electron ?? '0'))
    throw new UserError(USAGE);

  const subject = {
    ...findSubject(path, Boolean(values.entry)),
    ...(values.electron && electronOf(values.electron)),
  };
  const outcome = checkApp(subject, values.ignore, values);
  const { problems, unfollowed, isStrict } = outcome;
  if (values.json) console.log(JSON.stringify(problems.map(asJson), null, 2));
  else for (const problem of problems) console.log(asText(problem));

  const hasError = problems.some(({ severity }) => severity === 'error');
  const failsStrict = isStrict && !hasError && problems.length + unfollowed.length > 0;
  const lines = [
    ...(process.env.GITHUB_ACTIONS === 'true' ? annotationsOf(outcome, subject) : []),
    ...summarize(outcome, subject).map(onOneLine),
    ...(failsStrict
      ? ['A strict check fails on a warning, and on a load that was not followed.']
      : []),
  ];
  (values.json ? console.error : console.log)(lines.join('\n'));
  return hasError || failsStrict ? 1 : 0;
}

const asJson = ({ rule, severity, file, line, message, fix }: Problem): object => ({
  rule,
  severity,
  file,
  line,
  message,
  fix: `${fix} See ${pageOf(rule)}`,
});

function asText(problem: Problem): string {
  const [file = '', message = '', fix = ''] = [problem.file, problem.message, problem.fix].map(
    onOneLine,
  );
  return `${problem.severity}: ${describeProblem({ ...problem, file, message, fix }, pageHere(problem.rule))}\n`;
}

const annotationsOf = (outcome: Outcome, subject: Subject): string[] => [
  ...outcome.problems.map((one) =>
    annotation(one.severity, one, one.rule, `${one.message}\nFix: ${one.fix}`, subject),
  ),
  ...eachOnce(outcome.unfollowed).map((one) =>
    annotation(
      outcome.isStrict ? 'warning' : 'notice',
      one,
      NOT_FOLLOWED,
      `${one.what}\n${lineToAdd(one, outcome, subject.root)}`,
      subject,
    ),
  ),
];

try {
  process.exitCode = main();
} catch (error) {
  const isForUser = error instanceof Error && 'code' in error;
  console.error(isForUser ? error.message : error);
  process.exitCode = 2;
}
