// The side effects of a page's module that a hot update cannot undo, and that so need a reload.
import { bare, calleeName, callsOf } from '../../analysis/ast/nodes.ts';
import { parseSource } from '../../analysis/ast/parse.ts';
import { positionOf, type Source } from '../../analysis/ast/source.ts';
import { type SideEffect, sideEffectsOf, callsOnLoad } from '../../analysis/loads/side-effects.ts';
import { valuesOf } from '../../analysis/values/strings.ts';
import { isOfPackage, isOwnCode } from '../../lib/paths.ts';
import { textOf } from '../../lib/sources.ts';
import type { PageBuild } from './page-build.ts';

const HARMLESS_GLOBALS = /^(console|customElements)$/;
const SETS_UP =
  /^(use|init|extend|locale|install|plugin|on|config\w*|(register|add|set)[A-Z]\w*|register)$/;

const parsed = new WeakMap<Buffer, Source>();

export function sourceIn({ sources }: PageBuild, path: string): Source | undefined {
  const bytes = isOwnCode(path) ? sources.get(path) : undefined;
  if (bytes && !parsed.has(bytes)) parsed.set(bytes, parseSource(path, textOf(bytes)));
  return bytes && parsed.get(bytes);
}

/** A module's side effects, each with the file that it affects, unless that is a global. */
export function sideEffectsIn(
  build: PageBuild,
  path: string,
  find = sideEffectsOf,
): (SideEffect & { file?: string })[] {
  const source = sourceIn(build, path);
  const fileOf = (specifier?: string): string | undefined =>
    specifier && build.graph[path]?.imports.find(({ original }) => original === specifier)?.path;
  return (source ? find(source) : [])
    .filter(({ name, specifier }) => specifier ?? !HARMLESS_GLOBALS.test(name))
    .map((effect) => ({ ...effect, file: fileOf(effect.specifier) }));
}

/** Whether a call looks like set-up, as in `const ready = i18next.init(…)`. */
function setsUp({ node }: SideEffect): boolean {
  if (node.type !== 'CallExpression' || !SETS_UP.test(calleeName(node) ?? '')) return false;
  const callee = bare(node.callee);
  return callee.type === 'MemberExpression' && bare(callee.object).type === 'Identifier';
}

/** The tag names that a file passes to these functions. */
function tagsIn(source: Source | undefined, functions = ['customElement', 'define']): string[] {
  if (!source?.text.includes('customElement')) return [];
  return functions
    .flatMap((name) => callsOf(source, name))
    .flatMap(({ arguments: [node] }) => (node ? valuesOf({ source, node }, '') : []));
}

/** Why running a module again will not do, if so. `order` is the evaluation order of `after`. */
export function reasonToReload(
  path: string,
  before: PageBuild,
  after: PageBuild,
  order: string[],
): string | undefined {
  const tags = tagsIn(sourceIn(after, path));
  const lost = tagsIn(sourceIn(before, path)).find((tag) => !tags.includes(tag));
  if (lost) return `${path} no longer defines <${lost}>`;
  const source = sourceIn(after, path);
  const asked = source?.text.includes('customElements.get') ? tagsIn(source, ['get']) : [];
  if (asked.some((tag) => tags.includes(tag)))
    return `${path} defines its element only if the page has none`;

  const runsBeforePackage =
    order.includes(path) && order.slice(order.indexOf(path)).some(isOfPackage);
  if (runsBeforePackage && effectsOnGlobals(before, path) !== effectsOnGlobals(after, path))
    return `${path} sets a global that a package may read as it loads`;
  return effectOnPackage(after, path) ?? effectOnPackage(before, path);
}

const effectsOnGlobals = (build: PageBuild, path: string): string =>
  sideEffectsIn(build, path)
    .filter(({ specifier }) => !specifier)
    .map(({ node }) => sourceIn(build, path)?.text.slice(node.start, node.end))
    .join();

/** Describes a module's side effect on a package, which stays loaded and so cannot be reset. */
function effectOnPackage(build: PageBuild, path: string): string | undefined {
  const source = sourceIn(build, path);
  const effects = [
    ...sideEffectsIn(build, path),
    ...sideEffectsIn(build, path, callsOnLoad).filter(setsUp),
  ];
  const effect = effects.find(({ file = '' }) => isOfPackage(file));
  return (
    source &&
    effect &&
    `${positionOf(source, effect.node)} acts on "${effect.specifier}" as it loads`
  );
}
