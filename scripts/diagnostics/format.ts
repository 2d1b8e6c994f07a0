// Words a diagnostic, for a terminal, the overlay or JSON. It runs in pages too, so it imports nothing of Node.
import { BUILD_MESSAGES } from './build-messages.ts';
import { type Code, contentOf, type Diagnostic, type Located, type Related } from './diagnostic.ts';
import { featureHint } from './features.ts';
import { linkOf } from './links.ts';
import { fixForPackage } from './package-fixes.ts';
import { RULE_MESSAGES } from './rule-messages.ts';
import type { Wording } from './wording.ts';

const MAX_NAMED = 5;

const MESSAGES = Object.assign({}, BUILD_MESSAGES, ...Object.values(RULE_MESSAGES)) as Record<
  Code,
  (args: unknown) => Wording
>;

const RELATED: Record<Related['kind'], string> = {
  await: 'The await is at',
  ready: 'The wait for `ready` is at',
  'first-declaration': 'The first is at',
  'other-call': 'The other call is at',
  preload: 'It is made a preload at',
  launch: 'It is started at',
};

export function wordsOf(one: Diagnostic): { message: string; fix?: string } {
  const { code, args, through, cause, repeats, related, importChain, bundle } = one;
  const [message, fix] = MESSAGES[code](args);
  const sentences = [
    message + (cause ? describeCause(cause) : ''),
    through && `It comes in through "${through.name}" (${through.file}).`,
    repeats && describeRepeats(one, repeats),
    related && `${RELATED[related.kind]} ${related.at.file}:${related.at.line}.`,
    importChain && `Import chain: ${importChain.join(' > ')}.`,
    bundle && `It was found in ${bundle}.`,
  ];
  return { message: sentences.filter(Boolean).join(' '), fix: fixForPackage(one) ?? fix };
}

const describeCause = (cause: Diagnostic): string =>
  cause.at ? `\n    ${headlineOf(cause).split('\n')[0]}` : ` ${wordsOf(cause).message}`;

function describeRepeats(first: Diagnostic, others: Located[]): string {
  const places = [...new Set(others.map(({ at }) => `${at.file}:${at.line}`))];
  const named =
    places.slice(0, MAX_NAMED).join(', ') + (places.length > MAX_NAMED ? ' and others' : '');
  const times = others.length === 1 ? 'once more' : `${others.length} more times`;
  const isSame = others.every((other) => contentOf(other) === contentOf(first));
  // Each package may need a step of its own, so none goes unnamed.
  const packages = [...new Set([first, ...others].flatMap(packageOf))].slice(1);
  const list = packages.length > 0 ? ` The other packages are ${packages.join(', ')}.` : '';
  return `${isSame ? 'The same' : 'A fault of this kind'} ${times}, at ${named}.${list}`;
}

const packageOf = ({ rule, args }: Diagnostic): string[] =>
  rule === 'missing-dependency' && 'name' in args ? [args.name] : [];

function headlineOf(one: Diagnostic): string {
  const { at, rule } = one;
  const place = at ? `${[at.file, at.line, at.column].filter(Boolean).join(':')}: ` : '';
  return `${place}${rule ? `[${rule}] ` : ''}${wordsOf(one).message}`;
}

/** Its first line, the fix and the link. `docsFolder` goes before the link. */
export function linesOf(one: Diagnostic, docsFolder = ''): string[] {
  const [{ fix }, link] = [wordsOf(one), linkOf(one)];
  return [
    headlineOf(one),
    ...(fix ? [`    Fix: ${fix}`] : []),
    ...(link ? [`    See: ${docsFolder}${link}`] : []),
  ];
}

export const formatText = (one: Diagnostic): string => linesOf(one).join('\n');

function formatWithFeature(one: Diagnostic): string {
  const hint = featureHint(one);
  return [...linesOf(one), ...(hint ? [`    Feature: ${hint}`] : [])].join('\n');
}

/** For the terminal of a project's own commands. */
export const formatAll = (diagnostics: Diagnostic[]): string =>
  diagnostics.map(formatWithFeature).join('\n\n');

export function formatJson(one: Located): object {
  const { rule, severity, at } = one;
  const { message, fix } = wordsOf(one);
  return {
    rule,
    severity,
    file: at.file,
    line: at.line,
    message,
    fix: `${fix} See ${linkOf(one)}`,
  };
}

/** The body of an annotation on GitHub, which shows the place and the rule by itself. */
export function formatAnnotation(one: Diagnostic): string {
  const { message, fix } = wordsOf(one);
  return `${message}\nFix: ${fix}`;
}
