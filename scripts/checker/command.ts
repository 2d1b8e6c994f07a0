import { parseArgs } from 'node:util';
import { isError, type Located } from '../diagnostics/diagnostic.ts';
import { formatAnnotation, formatJson, linesOf } from '../diagnostics/format.ts';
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
  const { diagnostics, unfollowed, isStrict } = outcome;
  if (values.json) console.log(JSON.stringify(diagnostics.map(formatJson), null, 2));
  else for (const one of diagnostics) console.log(asText(one));

  const hasError = diagnostics.some(isError);
  const failsStrict = isStrict && !hasError && diagnostics.length + unfollowed.length > 0;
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

const asText = (one: Located): string =>
  `${one.severity}: ${linesOf(one, toolingPath('../')).map(onOneLine).join('\n')}\n`;

const annotationsOf = (outcome: Outcome, subject: Subject): string[] => [
  ...outcome.diagnostics.map((one) =>
    annotation(one.severity, one.at, one.rule ?? '', formatAnnotation(one), subject),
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
