// The shapes that a problem has in the exports of 0.1.0 and 0.2.0. Only their wrappers use these.
import {
  type Diagnostic,
  diagnostic,
  type Located,
  type Position,
  type Severity,
} from './diagnostic.ts';
import { formatText, wordsOf } from './format.ts';

export type Finding = [rule: string, message: string, fix: string];

export interface Problem extends Position {
  rule: string;
  severity: Severity;
  message: string;
  fix: string;
}

export type WithProblems<Result> = Result & { problems: string[] };

export function toFinding(one: Diagnostic): Finding {
  const { message, fix = '' } = wordsOf(one);
  return [one.rule ?? '', message, fix];
}

export function toProblem(one: Located): Problem {
  const [rule, message, fix] = toFinding(one);
  return { rule, severity: one.severity, ...one.at, message, fix };
}

export const withProblems = <Result extends { errors: Diagnostic[] }>(
  result: Result,
): WithProblems<Result> => ({
  ...result,
  problems: result.errors.map(formatText),
});

/** Also for a result that a caller has made, which has only `problems`. */
export const withErrors = <Result extends { problems: string[] }>(
  result: Result,
): Result & { errors: Diagnostic[] } => ({
  ...result,
  errors: result.problems.map((text) => diagnostic('other', { text })),
});

/** Such a caller may also send text to the overlay. */
export const toText = (one: Diagnostic | string): string =>
  typeof one === 'string' ? one : formatText(one);
