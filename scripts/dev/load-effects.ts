// Finds main's modules that have side effects as they load, and so cannot be swapped or reordered.
import { resolve } from 'node:path';
import { parseSource } from '../analysis/ast/parse.ts';
import type { Source } from '../analysis/ast/source.ts';
import {
  type SideEffect,
  sideEffectsOf,
  addsToSomething,
  callsOnLoad,
  changesOwnState,
} from '../analysis/loads/side-effects.ts';
import { lex } from '../analysis/resolve/exports.ts';
import { type Graph, importsIn, targetsOf } from '../build/graph.ts';
import type { Module } from '../build/module.ts';
import { evaluationOrder, reachable } from '../lib/graph.ts';
import { isOfPackage, isOwnCode } from '../lib/paths.ts';
import { BOOT, SHELL_FILES } from '../lib/shell.ts';

type Modules = Graph['modules'];

const parse = ({ path, code }: Module): Source => parseSource(resolve(`${path}.js`), code);

const importedAs = ({ references }: Module, specifier = '', modules: Modules): Module | undefined =>
  modules.get(references.find(({ files }) => files.has(specifier))?.files.get(specifier) ?? '');

export function hasSideEffects(module: Module | undefined, modules: Modules): boolean {
  if (!module || isOfPackage(module.path)) return false;
  const reachesOut = ({ name, specifier }: SideEffect): boolean =>
    specifier ? name !== 'log' : /^(globalThis|global|process)$/.test(name);
  const changesImportedState = ({ node, specifier, exported }: SideEffect): boolean => {
    const callee = importedAs(module, specifier, modules);
    if (!callee || !isOwnCode(callee.path)) return false;
    return addsToSomething(node) || changesState(callee, exported, modules);
  };
  const source = parse(module);
  return sideEffectsOf(source).some(reachesOut) || callsOnLoad(source).some(changesImportedState);
}

/** Whether calling an export changes its module's state. It is followed through re-exports. */
function changesState(start: Module, name: string | undefined, modules: Modules): boolean {
  const declares = (module: Module): boolean =>
    !name ||
    lex(module.code)[1].some((one) => 'name' in one && one.name === name && !('from' in one));
  // esbuild writes a re-export as an import and an export.
  const imports = (module: Module): boolean =>
    parse(module)
      .named(name ?? '')
      .some(({ parent }) => parent?.type === 'ImportSpecifier');
  const next = (module: Module): Module[] =>
    declares(module) && !imports(module)
      ? []
      : targetsOf(module)
          .filter(isOwnCode)
          .flatMap((path) => modules.get(path) ?? []);
  return [...reachable([start], next)].some(
    (one) => declares(one) && changesOwnState(parse(one), name),
  );
}

/** The modules that both graphs have, and that would now run earlier or later. */
export function movedModules(before: Modules, after: Modules): string[] {
  const [old, now] = [orderIn(before), orderIn(after)];
  const was = [...old].filter((path) => now.has(path));
  return [...now].filter((path) => old.has(path)).filter((path, index) => was[index] !== path);
}

/** The evaluation order of the modules that only the handlers lead to. */
function orderIn(modules: Modules): Set<string> {
  const handlers = SHELL_FILES.createHandlers;
  const ofShell = reachable([BOOT], (path) =>
    importsIn(modules, path).filter((one) => one !== handlers),
  );
  const next = (path: string): string[] =>
    importsIn(modules, path).filter((one) => !ofShell.has(one));
  return new Set(evaluationOrder(handlers, next).keys());
}
