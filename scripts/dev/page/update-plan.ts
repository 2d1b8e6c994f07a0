// Plans a hot update: which modules a page must run again to match a fresh load, or why it reloads.
import { callsOnLoad } from '../../analysis/loads/side-effects.ts';
import { evaluationOrder, reachable, reversed } from '../../lib/graph.ts';
import { isOfPackage, isOwnCode } from '../../lib/paths.ts';
import { PAGE_HELPERS_FOLDER } from '../../lib/shell.ts';
import { isSame } from '../../lib/sources.ts';
import { mayBeCommonJs } from './loader.ts';
import type { PageBuild } from './page-build.ts';
import { reasonToReload, sideEffectsIn } from './reload-reasons.ts';
import { isCode } from './versions.ts';

export type UpdatePlan = { reload: string } | { modules: Set<string> } | { all: true };

export const isOfShell = (path: string): boolean => path.startsWith(PAGE_HELPERS_FOLDER);
const HOLDS_STATE =
  /^(export )?((let|var) |const [\w$]+.*= *(\[\]|\{\}|new (Weak)?(Map|Set)\b))|^ +static [\w$#]+.*= *(\[\]|\{\}|new |\d)/m;

/** Undefined if nothing is to be done. With `asksAgain` any module may hold stale data from main. */
export function planUpdate(
  before: PageBuild,
  after: PageBuild,
  asksAgain: boolean,
): UpdatePlan | undefined {
  if (before.packages !== after.packages) return { reload: 'its packages have changed' };
  const changed = [...after.sources]
    .filter(([path, bytes]) => isCode(path) && !isSame(before.sources.get(path), bytes))
    .map(([path]) => path);
  if (before.version === after.version && !asksAgain) return undefined;

  const dropped = scriptsOf(before).find((path) => !after.sources.has(path));
  if (dropped) return { reload: `${dropped} is no longer imported` };
  const [oldOrder, order] = [orderOf(before), orderOf(after)];
  if (oldOrder.filter(isOfPackage).join() !== order.filter(isOfPackage).join())
    return { reload: 'its packages run in another order' };

  const hadRun = new Set(oldOrder);
  const needsAll =
    asksAgain ||
    before.settings !== after.settings ||
    changed.length === 0 ||
    oldOrder.join() !== order.filter((path) => hadRun.has(path)).join() ||
    // The class names of CSS modules depend on the entire bundle.
    [...after.sources.keys()].some((path) => path.endsWith('.module.css'));
  const modules = needsAll
    ? new Set(scriptsOf(after))
    : staleModules(changed, before, after, order);
  const mayMatter = (path: string): boolean =>
    changed.includes(path) ||
    importsIn(after, path).some(isOfPackage) ||
    Boolean(after.sources.get(path)?.includes('customElements.get'));
  for (const path of [...modules].filter(mayMatter)) {
    const reload = reasonToReload(path, before, after, order);
    if (reload) return { reload };
  }
  return needsAll ? { all: true } : { modules };
}

const scriptsOf = ({ sources }: PageBuild): string[] => [...sources.keys()].filter(isOwnCode);

const importsIn = ({ graph }: PageBuild, path: string): string[] =>
  graph[path]?.imports.flatMap((one) => (one.external ? [] : [one.path])) ?? [];

/** The team's modules and the packages that run as the page loads. */
function orderOf({ graph, entry }: PageBuild): string[] {
  const staticImportsOf = (path: string): string[] =>
    (isOwnCode(path) ? (graph[path]?.imports ?? []) : [])
      .filter(({ kind, external }) => kind === 'import-statement' && !external)
      .map((one) => one.path);
  return [...evaluationOrder(entry, staticImportsOf).keys()].filter((path) =>
    /\.[cm]?[jt]sx?$/.test(path),
  );
}

function staleModules(
  changed: string[],
  before: PageBuild,
  after: PageBuild,
  order: string[],
): Set<string> {
  const importers = reversed(after.sources.keys(), (path) => importsIn(after, path));
  const hasRun = new Set(order);
  const cannotBeTaken = (path: string): boolean =>
    isOwnCode(path) && (!hasRun.has(path) || mayBeCommonJs(path));
  const holdsState = (path: string): boolean =>
    HOLDS_STATE.test(after.sources.get(path)?.toString() ?? '');
  function reachedBy(effects: { file?: string }[]): string[] {
    const isTeams = (path = ''): boolean => isOwnCode(path) && !isOfShell(path);
    const files = effects.map(({ file = '' }) => file).filter(isTeams);
    return [...reachable(files, (path) => importsIn(after, path).filter(isTeams))];
  }

  return reachable([...changed, after.entry], (path) => {
    const effects = [before, after].flatMap((build) => sideEffectsIn(build, path));
    const calls = [before, after].flatMap((build) => sideEffectsIn(build, path, callsOnLoad));
    const setsGlobal = effects.some(({ specifier }) => !specifier);
    return [
      ...(importers.get(path) ?? []),
      ...importsIn(after, path).filter(cannotBeTaken),
      // Its side effects on these modules are undone when they run again.
      ...reachedBy(effects),
      ...reachedBy(calls).filter(holdsState),
      ...(setsGlobal && hasRun.has(path) ? order.slice(order.indexOf(path)).filter(isOwnCode) : []),
    ];
  });
}
