import type { Node } from 'oxc-parser';
import { locate, type Source } from '../analysis/ast/nodes.ts';
import type { Finding } from '../analysis/runtime/places.ts';

export type Severity = 'error' | 'warning';

export interface Position {
  file: string;
  line: number;
  column: number;
}

/** The other place that a finding is about, as in "Its window is made at". */
export interface Related extends Position {
  words: string;
}

export interface Problem extends Position {
  rule: string;
  /** An error is certain. */
  severity: Severity;
  message: string;
  fix: string;
  related?: Related;
  /** It takes a change of its own, and so is not folded with its like. */
  standsAlone?: boolean;
}

/** With no finding, there is nothing to report. */
export type Report = (
  node: Pick<Node, 'start'>,
  finding: Finding | undefined,
  severity?: Severity,
  related?: Related,
) => void;

export const relatedAt = (
  words: string,
  source: Source,
  { start }: Pick<Node, 'start'>,
): Related => ({
  words,
  file: source.path,
  ...locate(source, start),
});

export function reportTo(problems: Problem[], source: Source): Report {
  return ({ start }, finding, severity = 'error', related) => {
    if (!finding) return;
    const [rule, message, fix] = finding;
    problems.push({
      rule,
      severity,
      file: source.path,
      ...locate(source, start),
      message,
      fix,
      related,
    });
  };
}

export const pageOf = (rule: string): string => `docs/esm-rules.md#${rule}`;

export function describeProblem(
  { file, line, column, rule, message, fix }: Problem,
  page = pageOf(rule),
): string {
  return `${file}:${line}:${column}: [${rule}] ${message}\n    Fix: ${fix}\n    See: ${page}`;
}

/** Prints the warnings, and returns the errors as text, each once. */
export function warnAndListErrors(problems: Problem[]): string[] {
  const described = (wanted: Severity): string[] =>
    problems.filter(({ severity }) => severity === wanted).map((one) => describeProblem(one));
  for (const warning of described('warning')) console.error(`Warning: ${warning}`);
  return [...new Set(described('error'))];
}
