// The two cases in which one bundle cannot run its modules in the order that ESM gives them.
import type { Metafile } from 'esbuild';
import type { Node } from 'oxc-parser';
import { readText } from '../../lib/sources.ts';
import { isOwnCode, isPackage } from '../engine/bundled-packages.ts';
import { importsOf } from '../../analysis/loads/imports.ts';
import { type Problem, reportTo } from '../../diagnostics/diagnostic.ts';
import { mayAwaitAtTop } from '../engine/prefilter.ts';
import { parseSource } from '../../analysis/ast/nodes.ts';
import { topLevelAwaits } from '../../analysis/loads/top-level-await.ts';

const DECLARES = /Declaration$|^EmptyStatement$/;

/** A statement that is there to do something, and not to declare. */
const firstEffectIn = (path: string): Node | undefined =>
  parseSource(path).program.body.find(({ type }) => !DECLARES.test(type));

const firstAwaitIn = (path: string): Node | undefined =>
  mayAwaitAtTop(readText(path)) ? topLevelAwaits(parseSource(path))[0] : undefined;

export function checkOrder(entry: string, graph: Metafile['inputs']): Problem[] {
  const problems: Problem[] = [];
  /** The team's modules so far, in ESM's order. */
  const done: string[] = [];
  /** For each, the modules with a top-level await that it waits for. */
  const waitsFor = new Map<string, Set<string>>();
  const waiting: string[] = [];

  (function visit(path: string): void {
    const own = new Set<string>();
    waitsFor.set(path, own);
    for (const { path: next, external, kind } of graph[path]?.imports ?? []) {
      if (kind !== 'import-statement') continue;
      if (external && isPackage(next) && !waitsFor.has(next)) checkHoisted(path, next);
      if (external || !isOwnCode(next)) continue;
      if (!waitsFor.has(next)) visit(next);
      for (const one of waitsFor.get(next) ?? []) own.add(one);
    }
    const overtaken = waiting.find((one) => !own.has(one));
    const effect = overtaken && firstEffectIn(path);
    if (effect)
      reportTo(problems, parseSource(path))(effect, [
        'bundler-order',
        `ESM would run ${path} while ${overtaken} is still at its top-level await. A bundle runs it afterwards.`,
        `If it should wait, import ${overtaken} in it. If not, import it before that module.`,
      ]);
    if (path !== entry && firstAwaitIn(path)) {
      waiting.push(path);
      own.add(path);
    }
    done.push(path);
  })(entry);

  function checkHoisted(path: string, specifier: string): void {
    waitsFor.set(specifier, new Set());
    const earlier = done.find(firstEffectIn);
    if (!earlier) return;
    const source = parseSource(path);
    const node = importsOf(source).find((one) => one.specifier === specifier)?.node;
    reportTo(problems, source)(node ?? source.program, [
      'bundler-order',
      `In a bundle, "${specifier}" would run before ${earlier}, which is imported first.`,
      `If the order matters, use \`await import('${specifier}')\`. If not, import the package first.`,
    ]);
  }
  return problems;
}
