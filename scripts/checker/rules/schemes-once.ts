import type { Node } from 'oxc-parser';
import { callsOf } from '../../analysis/ast/nodes.ts';
import { type Reach, reachOf, weaker } from '../../analysis/ast/reach.ts';
import { positionIn } from '../../analysis/ast/source.ts';
import { diagnostic, errorIf } from '../../diagnostics/diagnostic.ts';
import type { Context } from './context.ts';
import type { Rule } from './rule.ts';

export interface Registration {
  context: Context;
  node: Node;
  reach: Reach;
}

export const schemesOnce: Rule = {
  finds: 'A second call of `registerSchemesAsPrivileged`',
  caughtBy: ['build', 'checker'],
  trigger: ({ place }) => place === 'main' && /registerSchemes/,
  checkApp: (files) =>
    checkSchemes(
      files.flatMap(({ context, reach }) =>
        context.place === 'main' ? registrationsIn(context, reach) : [],
      ),
    ),
};

export const registrationsIn = (context: Context, fileReach: Reach): Registration[] =>
  callsOf(context.source, 'registerSchemesAsPrivileged').map((node) => ({
    context,
    node,
    reach: weaker(fileReach, reachOf(context.source, node)),
  }));

export function checkSchemes(found: Registration[]): void {
  // A file may be reached more than once, and the first time counts.
  const all = found.filter(
    ({ node }, index) => found.findIndex((one) => one.node === node) === index,
  );
  const ofTeam = all.filter(({ context }) => context.author === 'team');
  for (const { context, node } of ofTeam)
    if (!/main[/\\]security[/\\]protocol\.js$/.test(context.source.path))
      context.report(node, diagnostic('schemes-twice', { isOurShell: true }));

  // A wrapper around the function is how an app or a package merges the lists.
  const isMerged = all.some(({ context }) =>
    /registerSchemesAsPrivileged\s*=[^=]/.test(context.source.text),
  );
  const first = all.find(({ reach }) => reach === 'always') ?? all[0];
  if (!first || isMerged || ofTeam.length > 0) return;
  const related = { kind: 'other-call', at: positionIn(first.context.source, first.node) } as const;
  for (const { context, node, reach } of all)
    if (node !== first.node && reach !== 'conditional')
      context.report(
        node,
        diagnostic(
          'schemes-twice',
          { isOurShell: false },
          { ...errorIf(reach === 'always'), related },
        ),
      );
}
