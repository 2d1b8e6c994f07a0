// The rules about the time before `ready`.
import type { Node } from 'oxc-parser';
import { callsOf, contains } from '../../analysis/ast/nodes.ts';
import { type Reach, reachOf, weaker } from '../../analysis/ast/reach.ts';
import { floatingImports, topLevelWaits } from '../../analysis/loads/top-level-await.ts';
import { relatedAt } from '../../diagnostics/diagnostic.ts';
import type { Context } from './no-commonjs-globals.ts';

/** Adds to `awaited` all that this file's top level waits for. */
export function checkWaits({ source, author, report }: Context, awaited: Set<Node>): void {
  for (const { node, waitsFor, ready } of topLevelWaits(source)) {
    for (const one of waitsFor) awaited.add(one);
    if (!ready) continue;
    const isHere = ready.source.program === source.program && contains(node, ready.node);
    report(
      node,
      [
        'ready-deadlock',
        'This waits for `ready` at top level, and `ready` waits for this module.',
        isHere && /whenReady\(\)\s*\.then/.test(source.text.slice(node.start, node.end))
          ? 'Take the await away.'
          : 'Take the await away, and go on in a callback: app.whenReady().then(…).',
      ],
      'error',
      isHere ? undefined : relatedAt('The wait for `ready` is at', ready.source, ready.node),
    );
  }
  // In another app's code, a floating import may be deliberate.
  for (const node of author === 'team' ? floatingImports(source, awaited) : []) {
    report(node, [
      'await-setup',
      'Nothing waits for this import(), so it may finish after `ready`.',
      'Await it, or move it into the function that needs it.',
    ]);
  }
}

export interface Registration {
  context: Context;
  node: Node;
  reach: Reach;
}

export function registrationsIn(context: Context, fileReach: Reach): Registration[] {
  return callsOf(context.source, 'registerSchemesAsPrivileged').map((node) => ({
    context,
    node,
    reach: weaker(fileReach, reachOf(context.source, node)),
  }));
}

export function checkSchemes(found: Registration[]): void {
  const all = [...new Map(found.toReversed().map((one) => [one.node, one])).values()].toReversed();
  // A wrapper around the function is how an app or a package merges the lists.
  const isMerged = all.some(({ context }) =>
    /registerSchemesAsPrivileged\s*=[^=]/.test(context.source.text),
  );
  const first = all.find(({ reach }) => reach === 'always') ?? all[0];
  const message =
    'Schemes are registered more than once, and each call takes the privileges from the one before.';
  for (const one of all) {
    const { author, source, report } = one.context;
    if (author === 'team') {
      if (/main[/\\]security[/\\]protocol\.js$/.test(source.path)) continue;
      report(one.node, [
        'schemes-once',
        message,
        'Remove this call, and list the scheme under `schemes` in main/policy.ts.',
      ]);
    } else if (
      !isMerged &&
      one !== first &&
      one.reach !== 'conditional' &&
      all.every(({ context }) => context.author !== 'team')
    ) {
      report(
        one.node,
        ['schemes-once', message, 'Register all schemes in one call.'],
        one.reach === 'always' ? 'error' : 'warning',
        first && relatedAt('The other call is at', first.context.source, first.node),
      );
    }
  }
}
