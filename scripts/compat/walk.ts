// The checks of a whole app that 0.2.0 exported, on today's walk.
import { type Launch, launchOf, certainlyIn } from '../analysis/launches/launch.ts';
import { UNKNOWN_PLACEMENT } from '../analysis/launches/sandbox.ts';
import type { Load } from '../analysis/loads/load.ts';
import type { Disk } from '../analysis/resolve/disk.ts';
import type { ModuleFiles } from '../analysis/resolve/exports.ts';
import * as resolving from '../analysis/resolve/node-resolver.ts';
import type { Loader } from '../analysis/resolve/node-resolver.ts';
import { newTrace } from '../analysis/values/execution-trace.ts';
import { textsOf } from '../analysis/values/strings.ts';
import type * as current from '../checker/engine/app.ts';
import * as apps from '../checker/engine/check-app.ts';
import * as output from '../checker/engine/check-output.ts';
import { followImport } from '../checker/engine/follow-import.ts';
import { followLaunch } from '../checker/engine/follow-launch.ts';
import type { Walk } from '../checker/engine/look-up-import.ts';
import { askRules } from '../checker/engine/run-rules.ts';
import type { Next } from '../checker/engine/visits.ts';
import type { Diagnostic, Severity } from '../diagnostics/diagnostic.ts';
import { type Finding, type Problem, toProblem } from '../diagnostics/released.ts';
import { asFinding, type Context, currentContext, fromFinding } from './problems.ts';

/** `findSubject` gives a diagnostic, and a caller's own hook a finding with its severity. */
type CheckShips = (
  file: string,
  specifier: string,
  from?: string,
) => [Finding, Severity] | Diagnostic | undefined;
type Old<Type> = Omit<Type, 'checkShips'> & { checkShips?: CheckShips };

export type Shipping = Old<current.Shipping>;
export type App = Old<current.App>;
export type Subject = Old<apps.Subject>;
export type Checked = output.Checked & { problems: Problem[] };
export type Outcome = apps.Outcome & Checked;
export type Resolved = resolving.Resolved & { finding?: Finding };
export type Resolver = Omit<resolving.Resolver, 'resolve'> & {
  resolve: (specifier: string, from: string, loader: Loader) => Resolved;
};

function currentApp<Type extends Shipping>(
  app: Type,
): Omit<Type, 'checkShips'> & Pick<current.Shipping, 'checkShips'> {
  function checkShips(...args: Parameters<CheckShips>): Diagnostic | undefined {
    const found = app.checkShips?.(...args);
    return Array.isArray(found) ? fromFinding(...found) : found;
  }
  return { ...app, checkShips };
}

const withOldProblems = <Result extends output.Checked>(result: Result): Result & Checked => ({
  ...result,
  problems: result.diagnostics.map(toProblem),
});

export const checkShipped = (app: App): Checked =>
  withOldProblems(output.checkShipped(currentApp(app)));
export const checkApp = (subject: Subject, ignore?: string[]): Outcome =>
  withOldProblems(apps.checkApp(currentApp(subject), ignore));

export function createResolver(disk: Disk, conditions?: string[]): Resolver {
  const resolver = resolving.createResolver(disk, conditions);
  return {
    ...resolver,
    resolve(...request) {
      const { failure, ...resolved } = resolver.resolve(...request);
      return failure
        ? { ...resolved, failure, finding: asFinding(askRules('checkUnresolved', { failure })) }
        : resolved;
    },
  };
}

export function follow(
  load: Load | Launch,
  old: { app: Shipping; files: ModuleFiles; context: Context; leave: (what: string) => void },
): Next[] {
  const walk = { ...old, app: currentApp(old.app), context: currentContext(old.context) };
  if (load.kind !== 'launch') return followImport(load, walk);
  return followLaunch('targets' in load ? load : asLaunch(load, walk), walk);
}

/** For a caller that names only the expression and the place. */
function asLaunch({ node, target, place }: Load, { context: { source }, app }: Walk): Launch {
  const placement = place ? certainlyIn(place) : UNKNOWN_PLACEMENT;
  const texts = textsOf({ source, node: target, trace: newTrace() }, app.root);
  const role = place === 'worker' || place === 'utility' ? place : 'preload';
  return launchOf(
    { source, node },
    role,
    texts.map((text) => ({ ...text, placement })),
  );
}
