// Problems as 0.2.0 had them, to and from diagnostics.
import type { Node } from 'oxc-parser';
import { positionIn, type Source } from '../analysis/ast/source.ts';
import type * as current from '../checker/rules/context.ts';
import { type Diagnostic, diagnostic, type Severity } from '../diagnostics/diagnostic.ts';
import { linesOf } from '../diagnostics/format.ts';
import { pageOf } from '../diagnostics/links.ts';
import { type Finding, type Problem, toFinding } from '../diagnostics/released.ts';

export type Report = (node: Pick<Node, 'start'>, finding?: Finding, severity?: Severity) => void;
export type Context = Omit<current.Context, 'report'> & { report: Report };

export const reportTo =
  (problems: Problem[], source: Source): Report =>
  (node, finding, severity = 'error') => {
    if (!finding) return;
    const [rule, message, fix] = finding;
    problems.push({ rule, severity, ...positionIn(source, node), message, fix });
  };

export function describeProblem(
  { file, line, column, rule, message, fix }: Problem,
  page = pageOf(rule),
): string {
  const lines = linesOf({ ...fromFinding([rule, message, fix]), at: { file, line, column } });
  return lines.join('\n').slice(0, -pageOf(rule).length) + page;
}

export const fromFinding = ([rule, text, fix]: Finding, severity: Severity = 'error'): Diagnostic =>
  ({ ...diagnostic('other', { text, fix }, { severity }), rule }) as Diagnostic;

export const asFinding = (found: Diagnostic | undefined): Finding | undefined =>
  found && toFinding(found);

export const currentContext = (context: Context): current.Context => ({
  ...context,
  report: (node, found) => context.report(node, asFinding(found), found?.severity),
});
