// The rules about the time before `ready`.
import type { Node } from 'oxc-parser';
import type { Context } from './file-checks.ts';
import { type Reach, reachOf, weaker } from './reach.ts';
import { callsOf } from './syntax.ts';
import { floatingImports, topLevelWaits } from './top-level.ts';

/** Adds to `awaited` all that this file's top level waits for. */
export function checkWaits({ source, author, report }: Context, awaited: Set<Node>): void {
  for (const { node, waitsFor, isForReady } of topLevelWaits(source)) {
    for (const one of waitsFor) awaited.add(one);
    if (!isForReady) continue;
    report(node, [
      'ready-deadlock',
      'This waits for `ready` at top level, and `ready` waits for this module.',
      'Take the await away, and go on in a callback: app.whenReady().then(…).',
    ]);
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
  const sure = all.filter(({ reach }) => reach === 'always');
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
      one !== (sure[0] ?? all[0]) &&
      one.reach !== 'conditional' &&
      all.every(({ context }) => context.author !== 'team')
    ) {
      report(
        one.node,
        ['schemes-once', message, 'Register all schemes in one call.'],
        one.reach === 'always' ? 'error' : 'warning',
      );
    }
  }
}
