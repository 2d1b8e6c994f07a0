// The modules of main that cannot be loaded again, or in another order, without a trace.
import { resolve } from 'node:path';
import { type Graph, targetsOf } from '../build/graph.ts';
import type { Module } from '../build/module.ts';
import { isOfPackage } from '../lib/sources.ts';
import { BOOT, SHELL_FILES } from '../lib/shell.ts';
import { lex } from '../analysis/resolve/exports.ts';
import { isOwnCode } from '../checker/engine/bundled-packages.ts';
import { parseSource, type Source } from '../analysis/ast/nodes.ts';
import {
  type Act,
  actsOf,
  addsToSomething,
  callsOnLoad,
  changesOwnState,
} from '../analysis/loads/side-effects.ts';

type Modules = Graph['modules'];

const parse = ({ path, code }: Module): Source => parseSource(resolve(`${path}.js`), code);

const importedAs = ({ references }: Module, specifier = '', modules: Modules): Module | undefined =>
  modules.get(references.find(({ files }) => files.has(specifier))?.files.get(specifier) ?? '');

export function meddles(module: Module | undefined, modules: Modules): boolean {
  if (!module || isOfPackage(module.path)) return false;
  const acts = ({ name, specifier }: Act): boolean =>
    specifier ? name !== 'log' : /^(globalThis|global|process)$/.test(name);
  const leavesTrace = ({ node, specifier, exported }: Act): boolean => {
    const callee = importedAs(module, specifier, modules);
    if (!callee || !isOwnCode(callee.path)) return false;
    return addsToSomething(node) || changesState(callee, exported, modules);
  };
  const source = parse(module);
  return actsOf(source).some(acts) || callsOnLoad(source).some(leavesTrace);
}

/** Through the modules that pass the export on. */
function changesState(start: Module, name: string | undefined, modules: Modules): boolean {
  const reached = new Set([start]);
  for (const module of reached) {
    const exports = lex(module.code)[1];
    const own = exports.find((one) => 'name' in one && one.name === name);
    if (!name || (own && !('from' in own))) {
      if (changesOwnState(parse(module), name)) return true;
      // esbuild writes a re-export as an import and an export.
      if (
        !parse(module)
          .named(name ?? '')
          .some(({ parent }) => parent?.type === 'ImportSpecifier')
      )
        continue;
    }
    for (const path of targetsOf(module).filter(isOwnCode)) reached.add(modules.get(path) ?? start);
  }
  return false;
}

/** Those that both graphs have, and that would now run earlier or later. */
export function movedModules(before: Modules, after: Modules): string[] {
  const [old, now] = [orderIn(before), orderIn(after)];
  const was = [...old].filter((path) => now.has(path));
  return [...now].filter((path) => old.has(path)).filter((path, index) => was[index] !== path);
}

/** Of the modules that only the handlers lead to. */
function orderIn(modules: Modules): Set<string> {
  const [seen, order] = [new Set<string>(), new Set<string>()];
  const ofShell = new Set([BOOT]);
  for (const path of ofShell)
    for (const next of importsOf(path, modules))
      if (next !== SHELL_FILES.createHandlers) ofShell.add(next);
  (function visit(path: string): void {
    if (seen.has(path) || ofShell.has(path)) return;
    seen.add(path);
    importsOf(path, modules).forEach(visit);
    order.add(path);
  })(SHELL_FILES.createHandlers);
  return order;
}

function importsOf(path: string, modules: Modules): string[] {
  const module = modules.get(path);
  return module ? targetsOf(module) : [];
}
